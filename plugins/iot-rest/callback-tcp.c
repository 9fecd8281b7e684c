/* Each notification is a line, on a connection that stays open. */
#include <netinet/in.h>
#include <netinet/tcp.h>

#include "callback.h"

static void
tcp_close(Link *link)
{
	g_clear_object(&link->channel);
}

static void
on_written(GObject *output, GAsyncResult *result, gpointer data)
{
	Link *link = data;
	g_autoptr(GError) error = NULL;

	/* Nothing may follow half a line. */
	if (!g_output_stream_write_all_finish(G_OUTPUT_STREAM(output), result, NULL, &error))
		tcp_close(link);
	link_sent(link, error);
}

static void
write_line(Link *link)
{
	gsize length = 0;
	const char *text = g_bytes_get_data(link->notification, &length);

	/* CSV brings its line end; JSON does not. */
	if (length == 0 || text[length - 1] != '\n') {
		GString *line = g_string_append_c(g_string_new_len(text, length), '\n');

		g_bytes_unref(link->notification);
		link->notification = g_string_free_to_bytes(line);
		text = g_bytes_get_data(link->notification, &length);
	}
	g_output_stream_write_all_async(g_io_stream_get_output_stream(link->channel), text, length,
					G_PRIORITY_DEFAULT, link->cancel, on_written, link);
}

static void
on_connected(GObject *client, GAsyncResult *result, gpointer data)
{
	Link *link = data;
	g_autoptr(GError) error = NULL;

	link->channel = g_socket_client_connect_finish(G_SOCKET_CLIENT(client), result, &error);
	if (link->channel == NULL) {
		link_sent(link, error);
		return;
	}
	g_socket_set_option(g_socket_connection_get_socket(link->channel), IPPROTO_TCP, TCP_NODELAY,
			    1, NULL);
	write_line(link);
}

/* The first write to a peer that has closed would succeed, and be lost uncounted. */
static gboolean
peer_has_left(Link *link)
{
	GSocket *socket = g_socket_connection_get_socket(link->channel);
	g_autoptr(GError) error = NULL;
	char waste[4096];
	gssize length = 1;

	for (guint i = 0; i < 16 && length > 0; i++)
		length = g_socket_receive_with_blocking(socket, waste, sizeof(waste), FALSE, NULL,
							&error);
	return length <= 0 && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK);
}

static void
tcp_send(Link *link)
{
	g_autoptr(GSocketClient) client = NULL;

	if (link->channel != NULL && !peer_has_left(link)) {
		write_line(link);
		return;
	}
	tcp_close(link);
	client = g_socket_client_new();
	g_socket_client_set_enable_proxy(client, FALSE);
	g_socket_client_connect_async(client, link->target, link->cancel, on_connected, link);
}

const Carrier tcp_carrier = {.send = tcp_send, .close = tcp_close};
