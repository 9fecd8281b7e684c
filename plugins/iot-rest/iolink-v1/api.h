/* JSON Integration for IO-Link 1.0.0, at /iolink/v1. Server thread only. */
#pragma once

#include "../rest.h"

extern const Route iolink_route;
extern const Route iolink_upload_route;

/* Takes up the stored MQTT topics. */
IolinkApi *iolink_api_new(Rest *rest);
/* Before the server stops. Ends the requests that run on clients of their own. */
void iolink_api_stop(IolinkApi *self);
/* After the server has stopped. */
void iolink_api_free(IolinkApi *self);
