/* Admits clients, gives each its turn, and times silent owners out. Worker only. */
#pragma once

#include "face.h"

/* Takes a reference on each GSocket of @listeners. */
MbServer *mb_server_new(MbFace *face, GPtrArray *listeners, GError **error);
/* Closes all connections and gives up their ports. */
void mb_server_free(MbServer *server);
