/* Moves records from the spool through a format to the link, in batches if that is wanted, and
 * tells the spool what the broker has confirmed. For the publisher's thread. */
#pragma once

#include "format.h"

typedef struct Sender Sender;

/* @state is what format->create() returned. */
Sender *sender_new(const Outlet *outlet, const Format *format, gpointer state);
void sender_free(Sender *self);

/* Sends what is due and has room. */
void sender_pump(Sender *self);
/* The same without waiting for the batch to fill. */
void sender_flush(Sender *self);
/* Sends and waits until all is confirmed, or until the monotonic @deadline. */
void sender_finish(Sender *self, gint64 deadline);
/* The session has ended: what it did not confirm is sent again in the next. */
void sender_rewind(Sender *self);
