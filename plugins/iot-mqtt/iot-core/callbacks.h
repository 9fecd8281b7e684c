/* Carries notifications to mqtt://host:port/topic callbacks, with one connection for each broker.
 */
#pragma once

#include "side-link.h"

#define CALLBACK_BROKERS_MAX 10

typedef struct Callbacks Callbacks;

/* Main thread. Registers the transport, whose work is done in @worker. */
Callbacks *callbacks_new(TwInstance *instance, TwWorker *worker, Options *options);
/* In the worker, after the core has closed every callback. */
void callbacks_free(Callbacks *self);
/* In the worker. Connects anew if @options call for it, or with @force. */
void callbacks_configure(Callbacks *self, Options *options, gboolean force);
