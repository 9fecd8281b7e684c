#include "callback-target.h"

/* The filter over a host's addresses */

G_DECLARE_FINAL_TYPE(TwRestFilter, tw_rest_filter, TW, REST_FILTER, GSocketAddressEnumerator)

struct _TwRestFilter {
	GSocketAddressEnumerator parent;
	TwCore *core;
	GSocketAddressEnumerator *all;
	GError *refusal; /* of the last address skipped */
	gboolean found;
};

G_DEFINE_TYPE(TwRestFilter, tw_rest_filter, G_TYPE_SOCKET_ADDRESS_ENUMERATOR)

static gboolean
passes(TwRestFilter *self, GSocketAddress *address)
{
	g_clear_error(&self->refusal);
	return tw_callback_check_address(
	    self->core, g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(address)),
	    &self->refusal);
}

static void
on_next(GObject *all, GAsyncResult *result, gpointer data)
{
	g_autoptr(GTask) task = data;
	TwRestFilter *self = g_task_get_source_object(task);
	g_autoptr(GError) error = NULL;
	g_autoptr(GSocketAddress) address =
	    g_socket_address_enumerator_next_finish(self->all, result, &error);

	if (error != NULL) {
		g_task_return_error(task, g_steal_pointer(&error));
	} else if (address == NULL && !self->found && self->refusal != NULL) {
		g_task_return_error(task, g_steal_pointer(&self->refusal));
	} else if (address == NULL) {
		g_task_return_pointer(task, NULL, NULL);
	} else if (g_task_return_error_if_cancelled(task)) {
		/* The core may be gone by now, so it is not asked. */
	} else if (passes(self, address)) {
		self->found = TRUE;
		g_task_return_pointer(task, g_steal_pointer(&address), g_object_unref);
	} else {
		g_socket_address_enumerator_next_async(self->all, g_task_get_cancellable(task),
						       on_next, g_object_ref(task));
	}
}

/* The blocking next() is left out on purpose. */
static void
filter_next_async(GSocketAddressEnumerator *enumerator,
		  GCancellable *cancel,
		  GAsyncReadyCallback callback,
		  gpointer data)
{
	g_socket_address_enumerator_next_async(TW_REST_FILTER(enumerator)->all, cancel, on_next,
					       g_task_new(enumerator, cancel, callback, data));
}

static void
filter_finalize(GObject *object)
{
	TwRestFilter *self = TW_REST_FILTER(object);

	g_object_unref(self->all);
	g_clear_error(&self->refusal);
	G_OBJECT_CLASS(tw_rest_filter_parent_class)->finalize(object);
}

static void
tw_rest_filter_class_init(TwRestFilterClass *class)
{
	G_OBJECT_CLASS(class)->finalize = filter_finalize;
	G_SOCKET_ADDRESS_ENUMERATOR_CLASS(class)->next_async = filter_next_async;
}

static void
tw_rest_filter_init(TwRestFilter *self)
{
}

/* The target. It is a GNetworkAddress, because TLS takes the name to verify from that. */

typedef struct {
	GNetworkAddress parent;
	TwCore *core;
} TwRestTarget;

typedef GNetworkAddressClass TwRestTargetClass;

static GSocketAddressEnumerator *
target_enumerate(GSocketConnectable *connectable)
{
	GNetworkAddress *target = G_NETWORK_ADDRESS(connectable);
	/* A fresh one, since it would keep its first resolution for ever. */
	g_autoptr(GSocketConnectable) host = g_network_address_new(
	    g_network_address_get_hostname(target), g_network_address_get_port(target));
	TwRestFilter *filter = g_object_new(tw_rest_filter_get_type(), NULL);

	filter->core = ((TwRestTarget *)target)->core;
	filter->all = g_socket_connectable_enumerate(host);
	return G_SOCKET_ADDRESS_ENUMERATOR(filter);
}

static void
target_connectable_init(GSocketConnectableIface *iface)
{
	iface->enumerate = target_enumerate;
	/* A proxy would resolve the name out of our sight. */
	iface->proxy_enumerate = target_enumerate;
}

GType tw_rest_target_get_type(void);
G_DEFINE_TYPE_WITH_CODE(TwRestTarget,
			tw_rest_target,
			G_TYPE_NETWORK_ADDRESS,
			G_IMPLEMENT_INTERFACE(G_TYPE_SOCKET_CONNECTABLE, target_connectable_init))

static void
tw_rest_target_class_init(TwRestTargetClass *class)
{
}

static void
tw_rest_target_init(TwRestTarget *self)
{
}

GSocketConnectable *
callback_target_new(TwCore *core, const char *host, guint16 port)
{
	TwRestTarget *self =
	    g_object_new(tw_rest_target_get_type(), "hostname", host, "port", (guint)port, NULL);

	self->core = core;
	return G_SOCKET_CONNECTABLE(self);
}
