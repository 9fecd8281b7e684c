#include "websocket.h"

#include <netinet/in.h>
#include <netinet/tcp.h>

#include "connection.h"
#include "frame-meter.h"
#include "iot-core.h"
#include "login.h"
#include "security.h"

#define MAX_RUNNING	   32 /* requests; more wait in the inbox */
#define MAX_INBOX	   (1024 * 1024)
#define INBOX_ENTRY_COST   64
#define MAX_UNSENT	   (256 * 1024) /* past it, no further request is begun */
#define MAX_CONTROL_FRAMES 8192		/* received while nothing could be sent */
#define BURST		   64		/* requests or notifications in one turn of the loop */
#define PING_INTERVAL_S	   30

typedef struct {
	Rest *rest;
	Connection *connection;
	SoupWebsocketConnection *socket; /* NULL before the upgrade, and once closed */
	GIOStream *stream; /* keeps the connection and its client until the work is done */
	TwReceiver *receiver;
	GSource *turn;
	FrameMeter meter;
	GQueue inbox; /* of GBytes */
	gsize inbox_size;
	gsize unsent; /* libsoup's queue has no bound and hides its depth, so we count */
	guint running;
	gboolean logging_in; /* later requests wait, so that they keep their order */
	gboolean leaving;    /* the instance stops */
	char *login_hash;    /* the password's, when this client gave it */
} WebSocket;

typedef struct {
	WebSocket *websocket;
	TwEnvelope envelope;
} Request;

static void
websocket_clear(gpointer data)
{
	WebSocket *self = data;

	g_queue_clear_full(&self->inbox, (GDestroyNotify)g_bytes_unref);
	connection_unref(self->connection);
	g_free(self->login_hash);
}

static void
websocket_unref(WebSocket *self)
{
	g_rc_box_release_full(self, websocket_clear);
}

static gboolean
is_open(WebSocket *self)
{
	return self->socket != NULL && connection_is_open(self->connection) &&
	       soup_websocket_connection_get_state(self->socket) == SOUP_WEBSOCKET_STATE_OPEN;
}

static void
shut(WebSocket *self, gushort code, const char *reason)
{
	/* Behind what is unsent, the close frame would never leave. */
	if (self->unsent > 0)
		connection_abort(self->connection);
	if (is_open(self))
		soup_websocket_connection_close(self->socket, code, reason);
	connection_linger(self->connection);
}

static void
schedule_turn(WebSocket *self)
{
	if (self->turn != NULL)
		g_source_set_ready_time(self->turn, 0);
}

/* @json is valid UTF-8. */
static void
send_text(WebSocket *self, GBytes *json)
{
	if (!is_open(self))
		return;
	/* With the shortest header: an estimate that is too high would never fall to zero. */
	self->unsent += g_bytes_get_size(json) + 2;
	soup_websocket_connection_send_message(self->socket, SOUP_WEBSOCKET_DATA_TEXT, json);
}

/* Access */

static gboolean
is_logged_in(WebSocket *self)
{
	g_autofree char *hash = NULL;

	if (self->login_hash == NULL)
		return FALSE;
	hash = security_get_hash(self->rest->security);
	return g_strcmp0(hash, self->login_hash) == 0;
}

static gboolean
may_read(WebSocket *self)
{
	return security_get_access(self->rest->security, self->connection->tls != NULL,
				   is_logged_in(self)) != ACCESS_NONE;
}

static void
note_login(WebSocket *self)
{
	g_free(self->login_hash);
	self->login_hash = security_get_hash(self->rest->security);
	if (self->connection->state == CONNECTION_UPGRADED)
		self->connection->deadline = TW_NEVER;
}

/* Requests */

static void
on_request_done(const TwResult *result, gpointer data)
{
	g_autofree Request *request = data;
	WebSocket *self = request->websocket;
	GString *json = g_string_sized_new(128);
	g_autoptr(GBytes) reply = NULL;

	tw_envelope_write_reply(json, request->envelope.request.cid, result);
	tw_envelope_clear(&request->envelope);
	reply = g_string_free_to_bytes(json);
	send_text(self, reply);
	self->running--;
	schedule_turn(self);
	websocket_unref(self);
}

static void
on_login(const TwResult *refusal, gboolean logged_in, gpointer data)
{
	Request *request = data;
	WebSocket *self = request->websocket;

	self->logging_in = FALSE;
	schedule_turn(self);
	if (refusal != NULL) {
		on_request_done(refusal, request);
		return;
	}
	if (logged_in)
		note_login(self);
	iot_core_run(self->connection, is_logged_in(self), &request->envelope.request,
		     on_request_done, request);
}

static void
begin_request(WebSocket *self, GBytes *message)
{
	Request *request = g_new0(Request, 1);
	g_autoptr(GError) error = NULL;
	gsize length = 0;
	const char *text = g_bytes_get_data(message, &length);

	request->websocket = g_rc_box_acquire(self);
	self->running++;
	if (!tw_envelope_parse(&request->envelope, length > 0 ? text : "", length, NULL, &error)) {
		on_request_done(&(TwResult){.code = TW_CODE_BAD_REQUEST, .message = error->message},
				request);
	} else if (request->envelope.user != NULL) {
		self->logging_in = TRUE;
		login_check(self->rest->logins, self->connection, request->envelope.user,
			    request->envelope.password, on_login, request);
	} else {
		on_login(NULL, FALSE, request);
	}
}

/* Even if the client has gone: its last request may be the one that switches an output off. */
static gboolean
begin_next_request(WebSocket *self)
{
	g_autoptr(GBytes) message = NULL;

	if (self->leaving || self->inbox.length == 0 || self->logging_in ||
	    self->running >= MAX_RUNNING || (is_open(self) && self->unsent > MAX_UNSENT))
		return FALSE;
	message = g_queue_pop_head(&self->inbox);
	self->inbox_size -= g_bytes_get_size(message) + INBOX_ENTRY_COST;
	begin_request(self, message);
	return TRUE;
}

static void
on_message(SoupWebsocketConnection *socket, gint type, GBytes *message, gpointer data)
{
	WebSocket *self = data;

	self->inbox_size += g_bytes_get_size(message) + INBOX_ENTRY_COST;
	g_queue_push_tail(&self->inbox, g_bytes_ref(message));
	begin_next_request(self);
	if (self->inbox_size > MAX_INBOX)
		shut(self, SOUP_WEBSOCKET_CLOSE_POLICY_VIOLATION, "over 1 MiB of requests wait");
}

/* Notifications wait in the core's bounded queue until the last one has left. */
static gboolean
send_next_notification(WebSocket *self)
{
	g_autoptr(GBytes) notification = NULL;

	if (!is_open(self) || self->unsent > 0)
		return FALSE;
	notification = tw_receiver_pop(self->receiver);
	if (notification == NULL)
		return FALSE;
	if (!may_read(self)) {
		shut(self, SOUP_WEBSOCKET_CLOSE_POLICY_VIOLATION, "the access rules have changed");
		return FALSE;
	}
	send_text(self, notification);
	tw_receiver_report(self->receiver, NULL);
	return TRUE;
}

static void
finish(WebSocket *self)
{
	g_queue_remove(&self->rest->websockets, self);
	g_source_destroy(self->turn);
	g_clear_pointer(&self->turn, g_source_unref);
	g_clear_pointer(&self->receiver, tw_receiver_close);
	connection_upgrade(self->connection, NULL, NULL);
	g_clear_object(&self->stream);
	websocket_unref(self);
}

static gboolean
take_turn(gpointer data)
{
	WebSocket *self = data;

	g_source_set_ready_time(self->turn, -1);
	if (self->socket == NULL && (self->leaving || self->inbox.length + self->running == 0)) {
		finish(self);
		return G_SOURCE_REMOVE;
	}
	for (guint i = 0; i < BURST; i++) {
		gboolean notified = send_next_notification(self);

		if (!begin_next_request(self) && !notified)
			return G_SOURCE_CONTINUE;
	}
	schedule_turn(self);
	return G_SOURCE_CONTINUE;
}

static void
on_notification(TwReceiver *receiver, gpointer data)
{
	schedule_turn(data);
}

/* The connection */

static void
on_received(const guint8 *octets, gsize length, gpointer data)
{
	WebSocket *self = data;

	frame_meter_feed(&self->meter, octets, length);
	if (self->meter.longest_message > REST_MAX_BODY)
		shut(self, SOUP_WEBSOCKET_CLOSE_TOO_BIG, "the message exceeds 256 KiB");
	else if (self->meter.control_frames > MAX_CONTROL_FRAMES)
		shut(self, SOUP_WEBSOCKET_CLOSE_POLICY_VIOLATION, "too many pings");
}

static void
on_sent(gsize length, gpointer data)
{
	WebSocket *self = data;

	self->meter.control_frames = 0;
	self->unsent -= MIN(length, self->unsent);
	schedule_turn(self);
}

static const ConnectionTap tap = {.received = on_received, .sent = on_sent};

static void
on_closed(SoupWebsocketConnection *socket, gpointer data)
{
	WebSocket *self = data;

	g_signal_handlers_disconnect_by_data(socket, self);
	connection_abort(self->connection);
	g_clear_object(&self->socket);
	schedule_turn(self);
}

static gboolean
dispatch_turn(GSource *source, GSourceFunc callback, gpointer data)
{
	return callback(data);
}

static void
on_handshake_sent(SoupServerMessage *message, gpointer data)
{
	static GSourceFuncs turn_funcs = {.dispatch = dispatch_turn};
	WebSocket *self = g_rc_box_acquire(data);
	Connection *connection = self->connection;
	GMainContext *context = g_main_context_get_thread_default();
	g_autoptr(GUri) uri = g_uri_ref(soup_server_message_get_uri(message));

	/* Not the stolen stream: what that has read ahead would pass the meter by. */
	self->stream = connection_stream_new(connection);
	g_object_unref(soup_server_message_steal_connection(message));
	connection_upgrade(connection, &tap, self);
	/* A browser can log in only by a message, so it gets the time of one request for that. */
	if (!may_read(self))
		connection->deadline = tw_now() + connection->pool->request_timeout;
	/* With the pings, this ends a peer that has vanished or reads nothing. */
	g_socket_set_option(connection->socket, IPPROTO_TCP, TCP_USER_TIMEOUT,
			    connection->pool->idle_timeout / TW_MS, NULL);

	self->turn = g_source_new(&turn_funcs, sizeof(GSource));
	g_source_set_callback(self->turn, take_turn, self, NULL);
	g_source_attach(self->turn, context);
	self->receiver = tw_receiver_new_for_client(connection->client, "ws");
	tw_receiver_watch(self->receiver, context, on_notification, self);
	self->socket = soup_websocket_connection_new(
	    self->stream, uri, SOUP_WEBSOCKET_CONNECTION_SERVER, NULL, NULL, NULL);
	/* The meter is the limit. libsoup's would refuse a message of just that size. */
	soup_websocket_connection_set_max_incoming_payload_size(self->socket, REST_MAX_BODY + 1);
	soup_websocket_connection_set_keepalive_interval(self->socket, PING_INTERVAL_S);
	g_signal_connect(self->socket, "message", G_CALLBACK(on_message), self);
	g_signal_connect(self->socket, "closed", G_CALLBACK(on_closed), self);
	g_queue_push_tail(&self->rest->websockets, self);
}

static void
release_handshake(gpointer data, GClosure *closure)
{
	websocket_unref(data);
}

static void
handle(Exchange *exchange)
{
	Rest *rest = exchange->rest;
	SoupServerMessage *message = exchange->message;
	g_autoptr(GError) error = NULL;
	WebSocket *self;

	if (!soup_websocket_server_check_handshake(message, NULL, NULL, NULL, &error)) {
		exchange_refuse(exchange, SOUP_STATUS_BAD_REQUEST, error->message);
		return;
	}
	if (security_mode_is_on(rest->security) && exchange->connection->tls == NULL) {
		exchange_refuse_access(exchange);
		return;
	}
	/* WebSockets never give way to other connections, so they must leave room. */
	if (rest->websockets.length >= tw_settings_get_int(rest->settings, "max-connections") / 2) {
		exchange_refuse(exchange, SOUP_STATUS_SERVICE_UNAVAILABLE, "too many WebSockets");
		return;
	}
	self = g_rc_box_new0(WebSocket);
	self->rest = rest;
	self->connection = connection_ref(exchange->connection);
	if (exchange->logged_in)
		note_login(self);
	/* No extensions: compression would defeat the limit on size. */
	soup_websocket_server_process_handshake(message, NULL, NULL, NULL, NULL);
	g_signal_connect_data(message, "wrote-informational", G_CALLBACK(on_handshake_sent), self,
			      release_handshake, 0);
	exchange_end(exchange);
}

static gboolean
matches(const char *method, const char *path)
{
	return method == SOUP_METHOD_GET && (g_ascii_strcasecmp(path, "/websocket") == 0 ||
					     g_ascii_strcasecmp(path, "/websocket/") == 0);
}

const Route websocket_route = {
    .matches = matches,
    .flags = ROUTE_JUDGES_ACCESS,
    .handle = handle,
};

void
websockets_say_goodbye(Rest *rest)
{
	for (GList *link = rest->websockets.head; link != NULL; link = link->next) {
		WebSocket *self = link->data;

		self->leaving = TRUE;
		shut(self, SOUP_WEBSOCKET_CLOSE_GOING_AWAY, "the gateway is stopping");
		schedule_turn(self);
	}
}
