/* The adapter in the tree: /connections/<id>, and the general part of /fieldbussetup.
 * Main thread. */
#pragma once

#include "adapter.h"

EipStatus *eip_status_new(EipAdapter *adapter);
void eip_status_free(EipStatus *self);

/* Whether this instance is the one that serves /fieldbussetup. */
gboolean eip_status_serves_setup(EipStatus *self);

/* Any thread. A class 1 connection has come or gone. */
void eip_status_changed(EipStatus *self);
