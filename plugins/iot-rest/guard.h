/* Keeps web pages from elsewhere out. A browser names such a page in Origin; and where the page's
 * own name has been pointed at the gateway (DNS rebinding), that name shows in Host. */
#pragma once

#include "rest.h"

/* Reads allow-hosts and allow-origins. */
Guard *guard_new(TwSettings *settings, GError **error);
void guard_free(Guard *self);

/* The names by which this host may be addressed, in lower case. The caller frees them. */
GStrv guard_list_names(TwSettings *settings);

/* Checks Host and Origin, and adds the CORS headers for an origin in allow-origins. */
gboolean guard_admit(Guard *self, SoupServerMessage *message, GError **error);

/* For an admitted message: if it is a CORS preflight, sets the answer and returns TRUE. */
gboolean guard_answer_preflight(SoupServerMessage *message);

/* Whether a browser says that another site made it send @message, as for a link or an image. */
gboolean guard_is_cross_site(SoupServerMessage *message);
