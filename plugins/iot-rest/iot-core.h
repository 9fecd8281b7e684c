/* IoT Core requests, by HTTP or by WebSocket. Server thread. */
#pragma once

#include "rest.h"

/* Runs @request on the tree with the access that its sender has. @done may run before this
 * returns. */
void iot_core_run(Connection *connection,
		  gboolean logged_in,
		  const TwRequest *request,
		  TwDone done,
		  gpointer data);
