#include "elements.h"

typedef enum {
	FIELD_TYPE,
	FIELD_STATE,
	FIELD_FAILURE,
	FIELD_BROKER,
	FIELD_LAST_ERROR,
	FIELD_UPTIME,
	FIELD_QUEUED,
	FIELD_SENT,
	FIELD_LOST,
	FIELD_SPOOL,
} Field;

/* Shows a field of the status, or else the text setting @key. */
typedef struct {
	Elements *owner;
	Field field;
	const char *key;
	TwElement *element; /* if it has datachanged */
	char *shown;
} View;

struct Elements {
	TwInstance *instance;
	Publisher *publisher;
	GPtrArray *views;
};

static const char *const state_names[] = {
    [PUBLISHER_INACTIVE] = "inactive",	       [PUBLISHER_CONNECTING] = "connecting",
    [PUBLISHER_CONNECTED] = "connected",       [PUBLISHER_WAITING_FOR_HOST] = "waiting-for-host",
    [PUBLISHER_DISCONNECTED] = "disconnected",
};

static const char *const failure_names[] = {
    [FAILURE_NONE] = "none",
    [FAILURE_UNREACHABLE] = "unreachable",
    [FAILURE_TLS] = "tls",
    [FAILURE_PROTOCOL_VERSION] = "protocol-version",
    [FAILURE_CLIENT_ID] = "client-id",
    [FAILURE_UNAVAILABLE] = "unavailable",
    [FAILURE_CREDENTIALS] = "credentials",
    [FAILURE_NOT_AUTHORIZED] = "not-authorized",
};

static TwCode
get_field(GString *json, gpointer data)
{
	const View *view = data;
	PublisherStatus status;
	publisher_get_status(view->owner->publisher, &status);
	const char *texts[] = {
	    [FIELD_TYPE] = "mqtt",
	    [FIELD_STATE] = state_names[status.state],
	    [FIELD_FAILURE] = failure_names[status.link.failure],
	    [FIELD_BROKER] = status.link.broker,
	    [FIELD_LAST_ERROR] = status.link.error,
	};
	gint64 uptime =
	    status.link.state == LINK_UP ? g_get_monotonic_time() - status.link.up_since : 0;
	const guint64 numbers[] = {
	    [FIELD_UPTIME] = uptime / G_TIME_SPAN_SECOND,
	    [FIELD_QUEUED] = status.queued,
	    [FIELD_SENT] = status.sent,
	    [FIELD_LOST] = status.lost,
	    [FIELD_SPOOL] = status.spool_octets,
	};
	if (view->field < G_N_ELEMENTS(texts))
		tw_json_string(json, texts[view->field]);
	else
		tw_json_uint(json, numbers[view->field]);
	return TW_CODE_OK;
}

static TwCode
get_text(GString *json, gpointer data)
{
	const View *view = data;
	g_autofree char *text =
	    tw_settings_get_string(tw_instance_get_settings(view->owner->instance), view->key);
	tw_json_string(json, text != NULL ? text : "");
	return TW_CODE_OK;
}

static void
set_text(TwCall *call, JsonNode *value, gpointer data)
{
	const View *view = data;
	const char *text = tw_json_get_string(value);
	g_autoptr(GError) error = NULL;
	if (!options_check_value(view->key, text, &error)) {
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "%s: %s", view->key, error->message);
		return;
	}
	TwChange *change = tw_change_new(tw_call_get_client(call));
	tw_change_set(change, tw_instance_get_settings(view->owner->instance), view->key, text);
	tw_change_commit(change, tw_call_get_duration(call), tw_call_forward, call);
}

static gboolean
refresh(View *view)
{
	GString *json = g_string_new(NULL);
	(view->key != NULL ? get_text : get_field)(json, view);
	g_autofree char *before = view->shown;
	view->shown = g_string_free(json, FALSE);
	return g_strcmp0(before, view->shown) != 0;
}

static void
add_view(Elements *self, const TwElementSpec *spec, View view, const char *parent, const char *name)
{
	view.owner = self;
	View *copy = g_memdup2(&view, sizeof(view));
	g_ptr_array_add(self->views, copy);
	TwElement *element = tw_tree_add(self->instance, spec, copy, "%s/%s", parent, name);
	if (spec->flags & TW_ELEMENT_CHANGES) {
		copy->element = element;
		refresh(copy);
	}
}

static void
view_free(gpointer data)
{
	View *view = data;
	g_free(view->shown);
	g_free(view);
}

void
elements_add_setting(Elements *self, const char *key, const char *parent, const char *name)
{
	static const TwElementSpec checked = {
	    .type = TW_ELEMENT_DATA,
	    .flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_CHANGES,
	    .profiles = "parameter",
	    .get = get_text,
	    .set = set_text,
	};
	if (options_has_rule(key))
		add_view(self, &checked, (View){.key = key}, parent, name);
	else
		tw_tree_add_setting(self->instance, tw_instance_get_settings(self->instance), key,
				    "%s/%s", parent, name);
}

#define FIELD_SPEC(...)                                                                            \
	{                                                                                          \
		.type = TW_ELEMENT_DATA, .get = get_field, __VA_ARGS__                             \
	}

Elements *
elements_new(TwInstance *instance, Publisher *publisher)
{
	static const TwElementSpec text = FIELD_SPEC(.flags = TW_ELEMENT_ANY_THREAD);
	static const TwElementSpec state =
	    FIELD_SPEC(.flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_CHANGES);
	static const TwElementSpec number =
	    FIELD_SPEC(.flags = TW_ELEMENT_ANY_THREAD, .format = TW_FORMAT_INTEGER);
	static const TwElementSpec total =
	    FIELD_SPEC(.flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_COUNTER,
		       .format = TW_FORMAT_INTEGER);
	static const TwElementSpec seconds =
	    FIELD_SPEC(.flags = TW_ELEMENT_ANY_THREAD, .format = TW_FORMAT_INTEGER, .unit = "s");
	static const struct {
		const char *name;
		const TwElementSpec *spec;
	} fields[] = {
	    [FIELD_TYPE] = {"type", &text},
	    [FIELD_STATE] = {"state", &state},
	    [FIELD_FAILURE] = {"failure", &text},
	    [FIELD_BROKER] = {"broker", &text},
	    [FIELD_LAST_ERROR] = {"lasterror", &text},
	    [FIELD_UPTIME] = {"uptime", &seconds},
	    [FIELD_QUEUED] = {"statistics/queued", &number},
	    [FIELD_SENT] = {"statistics/sent", &total},
	    [FIELD_LOST] = {"statistics/lost", &total},
	    [FIELD_SPOOL] = {"statistics/spoolbytes", &number},
	};
	static const char *const settings[][2] = {
	    {"active", "setup/active"},
	    {"broker", "setup/broker"},
	    {"client-id", "setup/clientid"},
	    {"username", "setup/username"},
	    {"password", "setup/password"},
	    {"keep-alive-s", "setup/keepalive"},
	    {"qos", "setup/qos"},
	    {"will-topic", "setup/will/topic"},
	    {"will-message", "setup/will/message"},
	    {"will-qos", "setup/will/qos"},
	    {"will-retain", "setup/will/retain"},
	};

	Elements *self = g_new0(Elements, 1);
	self->instance = instance;
	self->publisher = publisher;
	self->views = g_ptr_array_new_with_free_func(view_free);
	g_autofree char *root = g_strconcat("/connections/", tw_instance_get_id(instance), NULL);
	for (Field field = 0; field < G_N_ELEMENTS(fields); field++)
		add_view(self, fields[field].spec, (View){.field = field}, root,
			 fields[field].name);
	for (gsize i = 0; i < G_N_ELEMENTS(settings); i++)
		elements_add_setting(self, settings[i][0], root, settings[i][1]);
	return self;
}

void
elements_free(Elements *self)
{
	g_ptr_array_unref(self->views);
	g_free(self);
}

void
elements_update(Elements *self)
{
	for (guint i = 0; i < self->views->len; i++) {
		View *view = self->views->pdata[i];
		if (view->element != NULL && refresh(view))
			tw_element_changed(view->element);
	}
}
