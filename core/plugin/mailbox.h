/* Work for another thread's main loop, run in the order in which it was posted. */
#pragma once

#include <triwire/face.h>

typedef struct TwMailbox TwMailbox;

TwMailbox *tw_mailbox_new(GMainContext *context);
/* Any thread. @func never runs before this returns. */
void tw_mailbox_post(TwMailbox *mailbox, TwWorkerFunc func, gpointer data);
/* Once it is empty and its context no longer runs, or in that context's thread. */
void tw_mailbox_free(TwMailbox *mailbox);
