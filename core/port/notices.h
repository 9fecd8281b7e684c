/* Tells watching clients, each in its own thread, what happened on the ports. Any thread. */
#pragma once

#include "plugin/core.h"

TwNotices *tw_notices_new(void);
void tw_notices_free(TwNotices *notices);
void tw_notices_send(TwNotices *notices, const TwNotice *notice);
void tw_notices_remove_client(TwNotices *notices, TwClient *client);
