/* From an alias to a port, and from there to its device and its IODD. */
#pragma once

#include "request.h"

/* The port's "alias" setting, or else master1portN. The caller frees it. */
char *alias_get(TwPort *port);
void alias_put(GString *json, TwPort *port);
TwPort *alias_find(TwCore *core, const char *alias, GError **error);
/* Whether @port may take @alias. An empty one stands for the default. */
gboolean alias_check(TwCore *core, TwPort *port, const char *alias, GError **error);

/* Reads the port's image, and fails unless a device answers there. */
gboolean device_require(TwPort *port, TwPortImage *image, GError **error);
/* Whether the device of @connection is still on the port. */
gboolean device_check_same(TwPort *port, guint32 connection, GError **error);
/* The device, if it has an IODD. Returns a reference. */
TwDevice *device_require_iodd(TwPort *port, GError **error);
/* Sets the error that says why @device, which may be NULL, cannot be decoded. Returns FALSE. */
gboolean device_fail_no_iodd(TwPort *port, const TwDevice *device, GError **error);
