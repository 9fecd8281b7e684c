/* The ports' diagnostics in the tree (manual chapter 5). Main thread. */
#pragma once

#include "device.h"

/* Free it with g_free(), once the instance's elements are gone. */
ComtrolDiagnostics *comtrol_diagnostics_new(ComtrolDevice *device);
