/* The command channel: IoT Core requests on one topic, and their replies on another. For the thread
 * that made it. */
#pragma once

#include "side-link.h"

typedef enum {
	RUN_STOPPED,
	RUN_INIT,
	RUN_RUNNING,
	RUN_ERROR,
} RunState;

typedef struct Channel Channel;

Channel *channel_new(TwInstance *instance);
void channel_free(Channel *self);

/* Connects anew if @options call for it, or with @force. */
void channel_configure(Channel *self, Options *options, gboolean force);
/* @error, of CAUSE_MAX octets, gets the last error. */
RunState channel_get_state(Channel *self, char *error);
