/* The daemon lives in the library, so that it and its plugins share one core. This is the one
 * export that is no part of the plugin API. */
#pragma once

#include <triwire/types.h>

TW_API int tw_private_daemon_main(int argc, char **argv);
