/* One client's stream: frames in, and replies out in the same order. Worker only.
 * It never blocks. While its replies cannot leave, or one is not ready, it reads no further. */
#pragma once

#include "session.h"

typedef struct MbConnection MbConnection;

/* Adds itself to @epoll, with itself as the event's pointer, and to @list. Takes a reference on
 * @socket. Returns NULL with errno set if epoll refuses it. */
MbConnection *
mb_connection_new(MbFace *face, int epoll, GQueue *list, GSocket *socket, GInetSocketAddress *peer);
void mb_connection_free(MbConnection *connection);

/* Borrowed. */
MbSession *mb_connection_get_session(MbConnection *connection);

/* Takes one turn for the epoll @events. Frees the connection if it has ended. */
void mb_connection_serve(MbConnection *connection, guint32 events);
