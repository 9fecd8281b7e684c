/* The List commands, and UDP 44818 with its broadcasts. */
#pragma once

#include "adapter.h"

/* Main thread: binds the sockets. */
EipDiscovery *eip_discovery_new(EipAdapter *adapter, GError **error);
void eip_discovery_start(EipDiscovery *self);
/* In the worker once started. */
void eip_discovery_free(EipDiscovery *self);

/* The frame that answers the List command in @header, which came to the host's address @local. */
GByteArray *eip_list_reply(EipAdapter *adapter, const guint8 *header, guint32 local);
