/* The ports' settings in the tree. Main thread. */
#pragma once

#include "device.h"

/* Free it with g_free(), once the instance's elements are gone. */
ComtrolSetup *comtrol_setup_new(ComtrolDevice *device);
