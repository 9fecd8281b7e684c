#include "receiver.h"

#include <triwire/json.h>

/* Between two warnings about one receiver. */
#define QUIET_US (60 * G_USEC_PER_SEC)

struct TwReceiver {
	char *name;
	GUri *uri;
	TwReceiverFunc closer;
	gpointer closer_data;

	GMutex lock; /* guards the rest */
	GQueue queue;
	gsize octets;
	GSource *watch;
	GThread *watcher;
	guint64 sent;
	guint64 lost;
	char *failure;
	gboolean warned; /* the log awaits word of a recovery */
	gint64 quiet_until;
};

typedef struct {
	GSource source;
	TwReceiver *receiver;
	TwReceiverFunc func;
	gpointer data;
} Watch;

TwReceiver *
tw_receiver_new(const char *name, GUri *uri)
{
	TwReceiver *receiver = g_atomic_rc_box_new0(TwReceiver);
	receiver->name = g_strdup(name);
	receiver->uri = uri != NULL ? g_uri_ref(uri) : NULL;
	g_mutex_init(&receiver->lock);
	return receiver;
}

static void
receiver_clear(gpointer data)
{
	TwReceiver *receiver = data;
	g_queue_clear_full(&receiver->queue, (GDestroyNotify)g_bytes_unref);
	g_clear_pointer(&receiver->uri, g_uri_unref);
	g_mutex_clear(&receiver->lock);
	g_free(receiver->failure);
	g_free(receiver->name);
}

TwReceiver *
tw_receiver_ref(TwReceiver *receiver)
{
	return g_atomic_rc_box_acquire(receiver);
}

void
tw_receiver_unref(TwReceiver *receiver)
{
	g_atomic_rc_box_release_full(receiver, receiver_clear);
}

const char *
tw_receiver_get_name(TwReceiver *receiver)
{
	return receiver->name;
}

GUri *
tw_receiver_get_uri(TwReceiver *receiver)
{
	return receiver->uri;
}

/* These two need the lock. */

static GBytes *
take_oldest(TwReceiver *receiver)
{
	GBytes *oldest = g_queue_pop_head(&receiver->queue);
	if (oldest != NULL)
		receiver->octets -= g_bytes_get_size(oldest);
	return oldest;
}

static gboolean
may_warn(TwReceiver *receiver)
{
	gint64 now = g_get_monotonic_time();
	if (receiver->warned || now < receiver->quiet_until)
		return FALSE;
	receiver->quiet_until = now + QUIET_US;
	return TRUE;
}

void
tw_receiver_push(TwReceiver *receiver, GBytes *notification)
{
	g_mutex_lock(&receiver->lock);
	if (receiver->queue.length == 0 && receiver->watch != NULL)
		g_source_set_ready_time(receiver->watch, 0);
	guint64 lost_before = receiver->lost;
	gsize size = g_bytes_get_size(notification);
	while (receiver->queue.length >= TW_RECEIVER_QUEUE ||
	       (receiver->queue.length > 0 && receiver->octets + size > TW_RECEIVER_QUEUE_OCTETS)) {
		g_bytes_unref(take_oldest(receiver));
		receiver->lost++;
	}
	g_queue_push_tail(&receiver->queue, notification);
	receiver->octets += size;
	guint64 lost = receiver->lost;
	gboolean warn = lost > lost_before && may_warn(receiver);
	g_mutex_unlock(&receiver->lock);

	if (warn)
		g_warning("gateway: %s does not keep up with its notifications; %" G_GUINT64_FORMAT
			  " lost so far",
			  receiver->name, lost);
}

GBytes *
tw_receiver_pop(TwReceiver *receiver)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&receiver->lock);
	return take_oldest(receiver);
}

gboolean
tw_receiver_is_empty(TwReceiver *receiver)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&receiver->lock);
	return receiver->queue.length == 0;
}

static gboolean
watch_dispatch(GSource *source, GSourceFunc callback, gpointer data)
{
	Watch *watch = (Watch *)source;
	g_source_set_ready_time(source, -1);
	watch->func(watch->receiver, watch->data);
	return G_SOURCE_CONTINUE;
}

static void
watch_finalize(GSource *source)
{
	tw_receiver_unref(((Watch *)source)->receiver);
}

void
tw_receiver_watch(TwReceiver *receiver, GMainContext *context, TwReceiverFunc func, gpointer data)
{
	static GSourceFuncs functions = {.dispatch = watch_dispatch, .finalize = watch_finalize};
	Watch *watch = NULL;
	if (func != NULL) {
		watch = (Watch *)g_source_new(&functions, sizeof(Watch));
		watch->receiver = tw_receiver_ref(receiver);
		watch->func = func;
		watch->data = data;
		g_source_attach(&watch->source, context);
	}

	g_autoptr(GSource) replaced = NULL;
	g_mutex_lock(&receiver->lock);
	/* a transport that lets go late must not end the watch of the one that took over */
	if (watch != NULL || receiver->watcher == g_thread_self()) {
		replaced = receiver->watch;
		receiver->watch = (GSource *)watch;
		receiver->watcher = g_thread_self();
	}
	if (watch != NULL && receiver->queue.length > 0)
		g_source_set_ready_time(receiver->watch, 0);
	g_mutex_unlock(&receiver->lock);

	if (replaced != NULL)
		g_source_destroy(replaced);
}

void
tw_receiver_count_lost(TwReceiver *receiver, guint64 count)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&receiver->lock);
	receiver->lost += count;
}

void
tw_receiver_set_failure(TwReceiver *receiver, const char *failure)
{
	g_mutex_lock(&receiver->lock);
	g_free(receiver->failure);
	receiver->failure = g_strdup(failure);
	gboolean warn = may_warn(receiver);
	receiver->warned |= warn;
	g_mutex_unlock(&receiver->lock);

	if (warn) {
		/* the cause may quote the receiver's own words */
		g_autoptr(GString) quoted = g_string_new(NULL);
		tw_json_string(quoted, failure);
		g_warning("gateway: cannot notify %s: %s", receiver->name, quoted->str);
	}
}

void
tw_receiver_report(TwReceiver *receiver, const char *failure)
{
	if (failure != NULL) {
		tw_receiver_count_lost(receiver, 1);
		tw_receiver_set_failure(receiver, failure);
		return;
	}
	g_mutex_lock(&receiver->lock);
	receiver->sent++;
	g_clear_pointer(&receiver->failure, g_free);
	gboolean recovered = receiver->warned;
	receiver->warned = FALSE;
	guint64 lost = receiver->lost;
	g_mutex_unlock(&receiver->lock);

	if (recovered)
		g_message("gateway: notifications reach %s again; %" G_GUINT64_FORMAT
			  " lost so far",
			  receiver->name, lost);
}

void
tw_receiver_write_state(TwReceiver *receiver, GString *json)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&receiver->lock);
	tw_json_put_int(json, "queued", receiver->queue.length);
	tw_json_put_int(json, "sent", receiver->sent);
	tw_json_put_int(json, "lost", receiver->lost);
	if (receiver->failure != NULL)
		tw_json_put_string(json, "error", receiver->failure);
}

void
tw_receiver_set_closer(TwReceiver *receiver, TwReceiverFunc closer, gpointer data)
{
	receiver->closer = closer;
	receiver->closer_data = data;
}

void
tw_receiver_close(TwReceiver *receiver)
{
	g_return_if_fail(receiver->closer != NULL);
	tw_receiver_watch(receiver, NULL, NULL, NULL);
	receiver->closer(receiver, receiver->closer_data);
	tw_receiver_unref(receiver);
}
