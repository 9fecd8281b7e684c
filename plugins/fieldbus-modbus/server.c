#include "server.h"

#include "connection.h"

#include <errno.h>
#include <sys/epoll.h>
#include <unistd.h>

#define EVENT_BATCH 64

/* Going to sleep and being woken costs more than a request does. So while requests follow each
 * other within LINGER_US the thread looks out for the next, which at a PLC's pace it never does.
 * Looking out in vain, as when the client needs this processor, stops that for a while. */
#define LINGER_US	60
#define LINGER_PAUSE	16   /* dispatches */
#define LINGER_SLICE_US 1000 /* then the worker's other sources get their turn */

/* All connections share one source through epoll, so that idle ones cost a request nothing. */
struct MbServer {
	GSource source;
	MbFace *face;
	int epoll;
	GPtrArray *acceptors; /* of GSource */
	GQueue connections;
	gint64 last_turn;
	guint linger_pause;
};

static gboolean
on_prepare(GSource *source, gint *timeout_ms)
{
	MbServer *server = (MbServer *)source;
	gint64 deadline = mb_sessions_get_deadline(server->face);
	gint64 left;

	if (deadline < 0) {
		*timeout_ms = -1;
		return FALSE;
	}
	left = MAX(deadline - g_source_get_time(source), 0);
	*timeout_ms = (left + G_TIME_SPAN_MILLISECOND - 1) / G_TIME_SPAN_MILLISECOND;
	return left == 0;
}

static int
take_turns(MbServer *server)
{
	struct epoll_event events[EVENT_BATCH];
	int count = epoll_wait(server->epoll, events, EVENT_BATCH, 0);

	for (int i = 0; i < count; i++)
		mb_connection_serve(events[i].data.ptr, events[i].events);
	return count;
}

static void
linger(MbServer *server, gint64 start)
{
	gint64 now = server->last_turn;

	while (now - start < LINGER_SLICE_US) {
		gboolean served = take_turns(server) > 0;

		now = g_get_monotonic_time();
		if (served) {
			server->last_turn = now;
		} else if (now - server->last_turn > LINGER_US) {
			server->linger_pause = LINGER_PAUSE;
			return;
		}
	}
}

static gboolean
on_dispatch(GSource *source, GSourceFunc callback, gpointer data)
{
	MbServer *server = (MbServer *)source;
	gint64 start = g_get_monotonic_time();
	guint turns = server->connections.length / EVENT_BATCH + 1;
	gboolean busy = start - server->last_turn <= LINGER_US;

	/* All who have spoken get their turn first: if this thread was late, they were not. */
	while (take_turns(server) == EVENT_BATCH && --turns > 0)
		continue;
	mb_sessions_expire(server->face, start);
	server->last_turn = g_get_monotonic_time();
	if (server->linger_pause > 0)
		server->linger_pause--;
	else if (busy)
		linger(server, start);
	return G_SOURCE_CONTINUE;
}

/* Closes the connection that has been idle longest and owns no port. */
static gboolean
make_room(MbServer *server)
{
	MbConnection *idlest = NULL;
	gint64 oldest = G_MAXINT64;

	for (GList *link = server->connections.head; link != NULL; link = link->next) {
		MbSession *session = mb_connection_get_session(link->data);

		if (session->heard < oldest && !mb_session_owns_any(session)) {
			idlest = link->data;
			oldest = session->heard;
		}
	}
	if (idlest == NULL)
		return FALSE;
	mb_face_count(server->face, MB_COUNT_EVICTED, 1);
	mb_face_complain(server->face, "%s: closed to make room: max-connections is %u",
			 mb_connection_get_session(idlest)->peer, server->face->max_connections);
	mb_connection_free(idlest);
	return TRUE;
}

/* Returns why not, or NULL. */
static const char *
admit(MbServer *server, GSocket *socket, GInetSocketAddress *peer)
{
	MbFace *face = server->face;

	if (!tw_settings_allows(face->settings, "allow", g_inet_socket_address_get_address(peer)))
		return "it is not in allow";
	if (server->connections.length >= face->max_connections && !make_room(server))
		return "max-connections is reached, and all own outputs";
	if (mb_connection_new(face, server->epoll, &server->connections, socket, peer) == NULL)
		return g_strerror(errno);
	return NULL;
}

static void
on_accept(GSocket *socket, GInetSocketAddress *peer, gpointer data)
{
	MbServer *server = data;
	const char *refusal = admit(server, socket, peer);
	g_autofree char *host = NULL;

	mb_face_count(server->face, refusal == NULL ? MB_COUNT_ACCEPTED : MB_COUNT_REJECTED, 1);
	if (refusal == NULL)
		return;
	host = g_inet_address_to_string(g_inet_socket_address_get_address(peer));
	mb_face_complain(server->face, "%s: turned away: %s", host, refusal);
}

static void
drop_source(gpointer source)
{
	g_source_destroy(source);
	g_source_unref(source);
}

MbServer *
mb_server_new(MbFace *face, GPtrArray *listeners, GError **error)
{
	static GSourceFuncs functions = {.prepare = on_prepare, .dispatch = on_dispatch};
	GMainContext *context = tw_worker_get_context(face->worker);
	int epoll = epoll_create1(EPOLL_CLOEXEC);
	MbServer *server;

	if (epoll < 0) {
		mb_refuse(error, MB_FAILED, "cannot create an epoll: %s", g_strerror(errno));
		return NULL;
	}
	server = (MbServer *)g_source_new(&functions, sizeof(MbServer));
	server->face = face;
	server->epoll = epoll;
	g_source_add_unix_fd(&server->source, epoll, G_IO_IN);
	g_source_attach(&server->source, context);
	server->acceptors = g_ptr_array_new_with_free_func(drop_source);
	for (guint i = 0; i < listeners->len; i++) {
		GSource *acceptor =
		    tw_face_accept_source_new(listeners->pdata[i], on_accept, server);

		g_source_attach(acceptor, context);
		g_ptr_array_add(server->acceptors, acceptor);
	}
	return server;
}

void
mb_server_free(MbServer *server)
{
	int epoll = server->epoll;

	g_ptr_array_unref(server->acceptors);
	while (!g_queue_is_empty(&server->connections))
		mb_connection_free(g_queue_peek_head(&server->connections));
	mb_sessions_end(server->face);
	drop_source(server);
	close(epoll);
}
