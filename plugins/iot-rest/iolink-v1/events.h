/* The event log: the histories of all ports, as one. */
#pragma once

#include "request.h"

/* One entry of the log. */
void event_write(GString *json, TwPort *port, const TwEvent *event);
