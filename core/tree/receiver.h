/* The core's side of a receiver's queue. Any thread. */
#pragma once

#include <triwire/subscription.h>

/* @name stands in the log. @uri may be NULL. */
TwReceiver *tw_receiver_new(const char *name, GUri *uri);
const char *tw_receiver_get_name(TwReceiver *receiver);

/* Takes @notification. */
void tw_receiver_push(TwReceiver *receiver, GBytes *notification);
gboolean tw_receiver_is_empty(TwReceiver *receiver);

/* Counts notifications that never reached the queue. */
void tw_receiver_count_lost(TwReceiver *receiver, guint64 count);
/* Shows and logs a @failure that cost no notification. */
void tw_receiver_set_failure(TwReceiver *receiver, const char *failure);

/* Appends the members queued, sent, lost and, while it fails, error. */
void tw_receiver_write_state(TwReceiver *receiver, GString *json);

/* For a connection's own receiver: what tw_receiver_close() calls. */
void tw_receiver_set_closer(TwReceiver *receiver, TwReceiverFunc closer, gpointer data);
