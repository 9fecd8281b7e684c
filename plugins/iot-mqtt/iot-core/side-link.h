/* Links to brokers that a client names, beside the instance's own. */
#pragma once

#include "connection/link.h"
#include "options.h"

/* Completes @setup and opens it: to @broker, or with NULL to the instance's own brokers. Only those
 * get the instance's credentials; any other is held to the rules for callbacks. @purpose ends the
 * client ID. */
Link *side_link_new(TwInstance *instance,
		    const Options *options,
		    const Endpoint *broker,
		    const char *purpose,
		    LinkSetup setup);
