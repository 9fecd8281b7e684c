#include "connection.h"

#include "request.h"

#include <errno.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>

#define INPUT_SIZE  1024 /* one turn's worth, so that a flood cannot hold up the others */
#define OUTPUT_SIZE 4096

/* What the kernel holds for a client that stops reading. */
#define SEND_BUFFER (64 * 1024)

struct MbConnection {
	MbSession *session;
	GSocket *socket;
	int fd;
	int epoll;
	guint32 interest;
	GQueue *list;
	GList link;
	gboolean waiting; /* for the reply to its last request */
	gboolean ended;	  /* no more requests: it closes once the replies have left */
	gsize input_length;
	gsize output_length;
	guint8 input[INPUT_SIZE];
	guint8 output[OUTPUT_SIZE];
};

static gboolean
would_block(void)
{
	return errno == EAGAIN || errno == EINTR;
}

static gboolean
receive(MbConnection *connection)
{
	gssize length = recv(connection->fd, connection->input + connection->input_length,
			     INPUT_SIZE - connection->input_length, 0);

	if (length < 0)
		return would_block();
	connection->input_length += length;
	connection->ended = length == 0;
	return TRUE;
}

static gboolean
flush(MbConnection *connection)
{
	gssize length;

	if (connection->output_length == 0)
		return TRUE;
	length = send(connection->fd, connection->output, connection->output_length, MSG_NOSIGNAL);
	if (length < 0)
		return would_block();
	connection->output_length -= length;
	memmove(connection->output, connection->output + length, connection->output_length);
	return TRUE;
}

static void
end_with_bad_frame(MbConnection *connection, const GError *error)
{
	MbSession *session = connection->session;

	mb_face_count(session->face, MB_COUNT_BAD_FRAMES, 1);
	mb_face_complain(session->face, "%s: closing the connection: %s", session->peer,
			 error->message);
	connection->ended = TRUE;
}

/* Returns whether it stopped only for lack of room. */
static gboolean
serve_frames(MbConnection *connection)
{
	g_autoptr(GError) error = NULL;
	gboolean full = FALSE;
	gsize used = 0;

	while (!connection->waiting && !connection->ended) {
		const guint8 *frame = connection->input + used;
		gssize length = mb_frame_measure(frame, connection->input_length - used, &error);
		gssize reply;

		if (length < 0)
			end_with_bad_frame(connection, error);
		full = length > 0 && connection->output_length + MB_FRAME_MAX > OUTPUT_SIZE;
		if (length <= 0 || full)
			break;
		reply = mb_request_serve(connection->session, frame, length,
					 connection->output + connection->output_length);
		used += length;
		connection->waiting = reply == 0;
		connection->ended = reply < 0;
		connection->output_length += MAX(reply, 0);
	}
	connection->input_length -= used;
	memmove(connection->input, connection->input + used, connection->input_length);
	return full;
}

static gboolean
watch(MbConnection *connection, int operation, guint32 interest)
{
	struct epoll_event event = {.events = interest, .data.ptr = connection};

	connection->interest = interest;
	return epoll_ctl(connection->epoll, operation, connection->fd, &event) == 0;
}

/* Goes as far as it can without waiting. Returns FALSE once the connection is done with. */
static gboolean
advance(MbConnection *connection)
{
	guint32 interest;
	gboolean more;

	do {
		more = serve_frames(connection);
		if (!flush(connection))
			return FALSE;
	} while (more && connection->output_length == 0);

	if (connection->output_length > 0)
		interest = EPOLLOUT;
	else if (connection->ended)
		return FALSE;
	else
		interest = connection->waiting ? 0 : EPOLLIN;
	return interest == connection->interest || watch(connection, EPOLL_CTL_MOD, interest);
}

void
mb_connection_serve(MbConnection *connection, guint32 events)
{
	if ((events & (EPOLLERR | EPOLLHUP)) || ((events & EPOLLIN) && !receive(connection)) ||
	    !advance(connection))
		mb_connection_free(connection);
}

/* The room that the request found for its reply is still free. */
static void
on_resume(const guint8 *reply, gssize length, gpointer data)
{
	MbConnection *connection = data;

	connection->waiting = FALSE;
	connection->ended = length < 0;
	if (length > 0) {
		memcpy(connection->output + connection->output_length, reply, length);
		connection->output_length += length;
	}
	mb_connection_serve(connection, 0);
}

MbConnection *
mb_connection_new(MbFace *face, int epoll, GQueue *list, GSocket *socket, GInetSocketAddress *peer)
{
	MbConnection *connection = g_new0(MbConnection, 1);

	connection->fd = g_socket_get_fd(socket);
	connection->epoll = epoll;
	if (!watch(connection, EPOLL_CTL_ADD, EPOLLIN)) {
		g_free(connection);
		return NULL;
	}
	g_socket_set_option(socket, SOL_SOCKET, SO_SNDBUF, SEND_BUFFER, NULL);
	connection->socket = g_object_ref(socket);
	connection->session = mb_session_new(face, peer, on_resume, connection);
	connection->list = list;
	connection->link.data = connection;
	g_queue_push_tail_link(list, &connection->link);
	mb_face_count(face, MB_COUNT_CLIENTS, 1);
	return connection;
}

void
mb_connection_free(MbConnection *connection)
{
	MbFace *face = connection->session->face;

	mb_session_close(connection->session);
	mb_face_count(face, MB_COUNT_CLIENTS, -1);
	g_queue_unlink(connection->list, &connection->link);
	epoll_ctl(connection->epoll, EPOLL_CTL_DEL, connection->fd, NULL);
	g_object_unref(connection->socket);
	g_free(connection);
}

MbSession *
mb_connection_get_session(MbConnection *connection)
{
	return connection->session;
}
