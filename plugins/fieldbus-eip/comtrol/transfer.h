/* The gateway as originator: writes a port's PDI block to the PLC, and reads its PDO block from
 * there (manual 1.2.1.2 and 1.2.2.2). Worker. */
#pragma once

#include "device.h"

ComtrolTransfer *comtrol_transfer_new(ComtrolPort *port);
/* Tells the PLC that the inputs are no longer valid, waiting until @deadline at most. */
void comtrol_transfer_free(ComtrolTransfer *self, gint64 deadline);

/* After the port's configuration has changed. */
void comtrol_transfer_reconfigure(ComtrolTransfer *self);
