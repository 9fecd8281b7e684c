/* The host of a callback, which yields only the addresses that the gateway's rule allows. What is
 * judged is what gets connected to, so a name cannot change its meaning in between. */
#pragma once

#include <triwire/plugin.h>

GSocketConnectable *callback_target_new(TwCore *core, const char *host, guint16 port);
