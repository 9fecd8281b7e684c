/* Each notification is a POST, on a connection that is kept alive. */
#include "callback.h"

typedef struct {
	SoupSession *session;
	GUri *uri;
	SoupMessage *message;
	GInputStream *answer;
	char waste[4096];
} Channel;

static void
on_answer_closed(GObject *answer, GAsyncResult *result, gpointer data)
{
	Link *link = data;
	Channel *channel = link->channel;
	guint status = soup_message_get_status(channel->message);
	g_autoptr(GError) error = NULL;

	/* The status has said all that matters. */
	g_input_stream_close_finish(channel->answer, result, NULL);
	g_clear_object(&channel->answer);
	g_clear_object(&channel->message);
	if (!SOUP_STATUS_IS_SUCCESSFUL(status))
		g_set_error(&error, TW_ERROR, TW_CODE_UNAVAILABLE, "HTTP status %u%s", status,
			    SOUP_STATUS_IS_REDIRECTION(status) ? "; redirects are not followed"
							       : "");
	link_sent(link, error);
}

static void
on_answer_read(GObject *answer, GAsyncResult *result, gpointer data)
{
	Link *link = data;
	Channel *channel = link->channel;
	gsize length = 0;

	/* Closing reads on to the end, and the body may have none. */
	if (!g_input_stream_read_all_finish(channel->answer, result, &length, NULL) ||
	    length == sizeof(channel->waste))
		g_cancellable_cancel(link->cancel);
	g_input_stream_close_async(channel->answer, G_PRIORITY_DEFAULT, link->cancel,
				   on_answer_closed, link);
}

static void
on_answer(GObject *session, GAsyncResult *result, gpointer data)
{
	Link *link = data;
	Channel *channel = link->channel;
	g_autoptr(GError) error = NULL;

	channel->answer = soup_session_send_finish(channel->session, result, &error);
	if (channel->answer == NULL) {
		g_clear_object(&channel->message);
		link_sent(link, error);
		return;
	}
	g_input_stream_read_all_async(channel->answer, channel->waste, sizeof(channel->waste),
				      G_PRIORITY_DEFAULT, link->cancel, on_answer_read, link);
}

static Channel *
channel_new(Link *link)
{
	Channel *channel = g_new0(Channel, 1);
	g_autofree char *agent = g_strconcat("Triwire/", tw_version(), NULL);
	GUri *uri = tw_receiver_get_uri(link->receiver);
	const char *path = g_uri_get_path(uri);

	/* libsoup would put an empty path into the request line as it is. */
	channel->uri = soup_uri_copy(uri, SOUP_URI_PATH, *path != '\0' ? path : "/", SOUP_URI_NONE);
	channel->session = soup_session_new_with_options("remote-connectable", link->target,
							 "user-agent", agent, NULL);
	soup_session_set_proxy_resolver(channel->session, NULL);
	soup_session_remove_feature_by_type(channel->session, SOUP_TYPE_CONTENT_DECODER);
	soup_session_remove_feature_by_type(channel->session, SOUP_TYPE_AUTH_MANAGER);
	if (link->authorities != NULL)
		soup_session_set_tls_database(channel->session, link->authorities);
	return channel;
}

static void
http_send(Link *link)
{
	Channel *channel;

	if (link->channel == NULL)
		link->channel = channel_new(link);
	channel = link->channel;
	channel->message = soup_message_new_from_uri(SOUP_METHOD_POST, channel->uri);
	/* libsoup reuses a connection only for what it may repeat. A repeat shows by its eventno.
	 */
	soup_message_set_flags(channel->message,
			       SOUP_MESSAGE_NO_REDIRECT | SOUP_MESSAGE_IDEMPOTENT);
	soup_message_set_request_body_from_bytes(channel->message, "application/json",
						 link->notification);
	soup_session_send_async(channel->session, channel->message, G_PRIORITY_DEFAULT,
				link->cancel, on_answer, link);
}

static void
http_close(Link *link)
{
	g_autofree Channel *channel = g_steal_pointer(&link->channel);

	g_object_unref(channel->session);
	g_uri_unref(channel->uri);
}

const Carrier http_carrier = {.send = http_send, .close = http_close};
