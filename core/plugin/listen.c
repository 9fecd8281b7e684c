/* TCP listeners for faces. */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <string.h>
#include <sys/socket.h>
#include <triwire/face.h>
#include <triwire/settings.h>
#include <unistd.h>

#define BACKLOG 1024
/* Then the other sources get their turn. */
#define ACCEPTS_AT_ONCE 16
#define PAUSE_US	100000

typedef struct {
	GSource source;
	GSocket *listener;
	gpointer tag;
	TwAcceptFunc func;
	gpointer data;
	gboolean starved;
} AcceptSource;

static gboolean
has_ipv4(GPtrArray *addresses)
{
	for (guint i = 0; i < addresses->len; i++) {
		if (g_socket_address_get_family(addresses->pdata[i]) == G_SOCKET_FAMILY_IPV4)
			return TRUE;
	}
	return FALSE;
}

static GSocket *
listen_on(GSocketAddress *address, gboolean ipv6_only, GError **error)
{
	GSocketFamily family = g_socket_address_get_family(address);
	g_autoptr(GSocket) socket =
	    g_socket_new(family, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
	if (socket == NULL)
		return NULL;
	g_socket_set_blocking(socket, FALSE);
	g_socket_set_listen_backlog(socket, BACKLOG);
	if (family == G_SOCKET_FAMILY_IPV6)
		g_socket_set_option(socket, IPPROTO_IPV6, IPV6_V6ONLY, ipv6_only, NULL);
	if (!g_socket_bind(socket, address, TRUE, error) || !g_socket_listen(socket, error))
		return NULL;
	return g_steal_pointer(&socket);
}

static const char *
explain(const GError *error)
{
	if (error->code == G_IO_ERROR_ADDRESS_IN_USE)
		return "the address is already in use";
	if (error->code == G_IO_ERROR_PERMISSION_DENIED)
		return "permission denied; ports below 1024 need CAP_NET_BIND_SERVICE";
	/* GIO's message repeats the address before the cause */
	const char *cause = g_strrstr(error->message, ": ");
	return cause != NULL ? cause + 2 : error->message;
}

GPtrArray *
tw_face_listen(TwSettings *settings, const char *key, GError **error)
{
	g_autoptr(GPtrArray) addresses = tw_settings_get_addresses(settings, key);
	g_autoptr(GPtrArray) sockets = g_ptr_array_new_with_free_func(g_object_unref);
	if (addresses->len == 0) {
		tw_settings_fail(settings, key, error, "expected an address to listen on");
		return NULL;
	}
	for (guint i = 0; i < addresses->len; i++) {
		g_autoptr(GError) cause = NULL;
		GSocket *socket = listen_on(addresses->pdata[i], has_ipv4(addresses), &cause);
		if (socket == NULL) {
			g_autofree char *text = g_socket_connectable_to_string(addresses->pdata[i]);
			tw_settings_fail(settings, key, error, "cannot listen on %s: %s", text,
					 explain(cause));
			return NULL;
		}
		g_ptr_array_add(sockets, socket);
	}
	return g_steal_pointer(&sockets);
}

static void
hand_over(AcceptSource *self, int fd, struct sockaddr_storage *native, socklen_t length)
{
	g_autoptr(GSocket) connection = g_socket_new_from_fd(fd, NULL);
	if (connection == NULL) {
		close(fd);
		return;
	}
	g_socket_set_blocking(connection, FALSE);
	g_socket_set_option(connection, IPPROTO_TCP, TCP_NODELAY, TRUE, NULL);
	/* this also turns ::ffff:a.b.c.d into a.b.c.d */
	g_autoptr(GSocketAddress) peer = g_socket_address_new_from_native(native, length);
	self->func(connection, G_INET_SOCKET_ADDRESS(peer), self->data);
}

static gboolean
accept_dispatch(GSource *source, GSourceFunc func, gpointer data)
{
	AcceptSource *self = (AcceptSource *)source;
	if (g_source_get_ready_time(source) >= 0) {
		g_source_set_ready_time(source, -1);
		g_source_modify_unix_fd(source, self->tag, G_IO_IN);
	}
	for (guint i = 0; i < ACCEPTS_AT_ONCE && !g_source_is_destroyed(source); i++) {
		struct sockaddr_storage native;
		socklen_t length = sizeof(native);
		int fd = accept4(g_socket_get_fd(self->listener), (struct sockaddr *)&native,
				 &length, SOCK_CLOEXEC | SOCK_NONBLOCK);
		if (fd >= 0) {
			self->starved = FALSE;
			hand_over(self, fd, &native, length);
			continue;
		}
		if (errno == EMFILE || errno == ENFILE || errno == ENOBUFS || errno == ENOMEM) {
			if (!self->starved)
				g_warning("new connections must wait: %s", g_strerror(errno));
			self->starved = TRUE;
			g_source_modify_unix_fd(source, self->tag, 0);
			g_source_set_ready_time(source, g_source_get_time(source) + PAUSE_US);
		}
		break;
	}
	return G_SOURCE_CONTINUE;
}

static void
accept_finalize(GSource *source)
{
	g_object_unref(((AcceptSource *)source)->listener);
}

GSource *
tw_face_accept_source_new(GSocket *listener, TwAcceptFunc func, gpointer data)
{
	static GSourceFuncs funcs = {.dispatch = accept_dispatch, .finalize = accept_finalize};
	AcceptSource *self = (AcceptSource *)g_source_new(&funcs, sizeof(AcceptSource));
	self->listener = g_object_ref(listener);
	self->func = func;
	self->data = data;
	self->tag = g_source_add_unix_fd(&self->source, g_socket_get_fd(listener), G_IO_IN);
	return &self->source;
}
