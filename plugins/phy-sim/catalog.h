/* From a device's name to its model. Any thread but the cycle thread; waits for the disk. */
#pragma once

#include "model.h"

/* For a name in the keyfile that is not built in: a path from the keyfile's folder, or the name of
 * a file on iodd-path. Returns the path, which the caller frees. */
char *
sim_catalog_locate(TwSettings *settings, TwSettings *gateway, const char *name, GError **error);

/* For a name in the keyfile. */
SimModel *sim_catalog_load(TwCore *core, TwSettings *settings, const char *name, GError **error);

/* For a client's name: built in, a file on iodd-path, or a known IODD's IDs. Never a path. */
SimModel *sim_catalog_load_offered(TwCore *core, const char *name, GError **error);
