/* IoT Core requests and notifications on /websocket. Server thread. */
#pragma once

#include "rest.h"

/* Tells the instance's WebSocket clients that it is going away. */
void websockets_say_goodbye(Rest *rest);
