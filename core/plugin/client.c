#include "call.h"
#include "core.h"
#include "port/notices.h"

#include <sched.h>

struct TwClient {
	TwCore *core;
	TwClientKind kind;
	gboolean is_core;
	char *origin;
	GMainContext *context;
	GMutex lock;
	GQueue calls; /* those that tw_client_free() must end */
};

/* A source, so that the result reaches the caller's thread. The server holds one reference, and
 * the client's list another. */
struct TwCall {
	GSource source;
	TwClient *client;
	GMainContext *context;
	TwDone done;
	gpointer data;
	TwResult result;
	/* under the client's lock */
	GList link;
	gboolean listed;
	gboolean cancelled;
};

TwClient *
tw_client_new(TwInstance *instance, TwClientKind kind, const char *peer)
{
	TwClient *client = g_atomic_rc_box_new0(TwClient);
	client->core = instance->core;
	client->kind = kind;
	client->is_core = instance->plugin == NULL;
	client->origin = g_strjoin(" ", instance->name, peer, NULL);
	client->context = g_main_context_ref_thread_default();
	g_mutex_init(&client->lock);
	return client;
}

TwClient *
tw_client_ref(TwClient *client)
{
	return g_atomic_rc_box_acquire(client);
}

static void
client_clear(gpointer data)
{
	TwClient *client = data;
	g_mutex_clear(&client->lock);
	g_main_context_unref(client->context);
	g_free(client->origin);
}

void
tw_client_unref(TwClient *client)
{
	g_atomic_rc_box_release_full(client, client_clear);
}

static TwCall *
cancel_first(TwClient *client)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&client->lock);
	GList *link = g_queue_pop_head_link(&client->calls);
	if (link == NULL)
		return NULL;
	TwCall *call = link->data;
	call->listed = FALSE;
	call->cancelled = TRUE;
	if (g_source_get_context(&call->source) != NULL)
		g_source_destroy(&call->source);
	return call;
}

void
tw_client_free(TwClient *client)
{
	static const TwResult cancelled = {.code = TW_CODE_CANCELLED,
					   .message = "the client has gone"};
	if (client->kind == TW_CLIENT_FIELDBUS)
		tw_client_release_ports(client);
	tw_notices_remove_client(client->core->notices, client);
	for (TwCall *call; (call = cancel_first(client)) != NULL;) {
		call->done(&cancelled, call->data);
		g_source_unref(&call->source);
	}
	tw_client_unref(client);
}

const char *
tw_client_get_origin(TwClient *client)
{
	return client->origin;
}

TwClientKind
tw_client_get_kind(TwClient *client)
{
	return client->kind;
}

TwCore *
tw_client_get_core(TwClient *client)
{
	return client->core;
}

gboolean
tw_client_may_read(TwClient *client)
{
	return client->is_core || client->kind == TW_CLIENT_FIELDBUS ||
	       g_atomic_int_get(&client->core->access_rights) != TW_ACCESS_FIELDBUS_ONLY;
}

gboolean
tw_client_may_write(TwClient *client)
{
	return client->is_core ||
	       tw_access_lets_write(g_atomic_int_get(&client->core->access_rights), client->kind);
}

static gboolean
check(gboolean allowed, const char *what, GError **error)
{
	if (!allowed)
		g_set_error(error, TW_ERROR, TW_CODE_FORBIDDEN,
			    "the gateway's access-rights do not let this face %s", what);
	return allowed;
}

gboolean
tw_client_check_read(TwClient *client, GError **error)
{
	return check(tw_client_may_read(client), "read", error);
}

gboolean
tw_client_check_write(TwClient *client, GError **error)
{
	return check(tw_client_may_write(client), "write", error);
}

static void
log_line(gpointer line)
{
	g_message("%s", (char *)line);
	g_free(line);
}

void
tw_client_log_write(TwClient *client, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	g_autofree char *what = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	char *line = g_strconcat(client->origin, ": ", what, NULL);
	/* a real-time thread must not wait for whoever reads the log */
	if (sched_getscheduler(0) == SCHED_FIFO)
		tw_core_post(client->core, log_line, line);
	else
		log_line(line);
}

static gboolean
call_dispatch(GSource *source, GSourceFunc func, gpointer data)
{
	TwCall *call = (TwCall *)source;
	g_mutex_lock(&call->client->lock);
	gboolean listed = call->listed;
	if (listed)
		g_queue_unlink(&call->client->calls, &call->link);
	call->listed = FALSE;
	g_mutex_unlock(&call->client->lock);

	call->done(&call->result, call->data);
	if (listed)
		g_source_unref(source);
	return G_SOURCE_REMOVE;
}

static void
call_finalize(GSource *source)
{
	TwCall *call = (TwCall *)source;
	g_free((char *)call->result.message);
	g_free((guint8 *)call->result.octets);
	g_free((char *)call->result.json);
	g_clear_pointer(&call->context, g_main_context_unref);
	tw_client_unref(call->client);
}

TwCall *
tw_call_new(TwClient *client, TwDone done, gpointer data)
{
	static GSourceFuncs funcs = {.dispatch = call_dispatch, .finalize = call_finalize};
	TwCall *call = (TwCall *)g_source_new(&funcs, sizeof(TwCall));
	call->client = tw_client_ref(client);
	call->context = g_main_context_ref_thread_default();
	call->done = done;
	call->data = data;
	if (done != NULL && call->context == client->context) {
		g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&client->lock);
		call->link.data = g_source_ref(&call->source);
		call->listed = TRUE;
		g_queue_push_tail_link(&client->calls, &call->link);
	}
	return call;
}

gboolean
tw_call_is_cancelled(TwCall *call)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&call->client->lock);
	return call->cancelled;
}

TwClient *
tw_call_get_client(TwCall *call)
{
	return call->client;
}

void
tw_call_finish(TwCall *call, const TwResult *result)
{
	call->result = *result;
	call->result.message = g_strdup(result->message);
	call->result.octets = g_memdup2(result->octets, result->length);
	call->result.json = g_strdup(result->json);
	g_source_set_ready_time(&call->source, 0);

	/* an attached source must not keep its own context alive */
	g_autoptr(GMainContext) context = g_steal_pointer(&call->context);
	g_mutex_lock(&call->client->lock);
	if (call->done != NULL && !call->cancelled)
		g_source_attach(&call->source, context);
	g_mutex_unlock(&call->client->lock);
	g_source_unref(&call->source);
}

void
tw_call_reply(TwCall *call, TwCode code, const char *json)
{
	tw_call_finish(call, &(TwResult){.code = code, .json = json});
}

void
tw_call_fail(TwCall *call, TwCode code, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	g_autofree char *message = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	tw_call_finish(call, &(TwResult){.code = code, .message = message});
}

void
tw_call_fail_with(TwCall *call, const GError *error)
{
	TwCode code = error->domain == TW_ERROR ? (TwCode)error->code : TW_CODE_INTERNAL;
	tw_call_finish(call, &(TwResult){.code = code, .message = error->message});
}

void
tw_call_forward(const TwResult *result, gpointer call)
{
	tw_call_finish(call, result);
}
