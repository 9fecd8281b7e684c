/* The core's side of clients and their asynchronous calls. Any thread but the cycle thread. */
#pragma once

#include <triwire/client.h>

/* Begins a call that ends in the present thread-default context. See tw_call_finish(). */
TwCall *tw_call_new(TwClient *client, TwDone done, gpointer data);

/* Whether the caller has gone. The call must still be ended. */
gboolean tw_call_is_cancelled(TwCall *call);

/* Keeps the client's identity alive past tw_client_free(). */
TwClient *tw_client_ref(TwClient *client);
void tw_client_unref(TwClient *client);

/* Fail with TW_CODE_FORBIDDEN and the reason. The core's own clients may do anything. */
gboolean tw_client_check_read(TwClient *client, GError **error);
gboolean tw_client_check_write(TwClient *client, GError **error);

/* Logs a change with its origin. Settings, ISDU writes, outputs and backups log their own. */
void tw_client_log_write(TwClient *client, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Ends @call with the code and message of a TW_ERROR. */
void tw_call_fail_with(TwCall *call, const GError *error);
