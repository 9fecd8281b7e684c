/* From a complete request to its route's handler. Server thread. */
#pragma once

#include "rest.h"

const Route *router_find(SoupServerMessage *message, const char *path);

/* Answers @message, or pauses it until its exchange ends. */
void router_dispatch(Connection *connection, SoupServerMessage *message, const char *path);
