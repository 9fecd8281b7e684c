#include "events.h"

#include "device.h"
#include "fields.h"
#include "handlers.h"

typedef enum {
	FROM_PORTS = 1 << 0,
	FROM_DEVICES = 1 << 1,
	/* These two log nothing of their own. */
	FROM_GATEWAY = 1 << 2,
	FROM_MASTERS = 1 << 3,
} Origins;

typedef struct {
	TwPort *port;
	TwEvent event;
} Entry;

static void
put_origin(GString *json, TwPort *port, const TwEvent *event)
{
	tw_json_key(json, "origin");
	tw_json_begin_object(json);
	tw_json_put_int(json, "masterNumber", MASTER_NUMBER);
	tw_json_put_int(json, "portNumber", tw_port_get_number(port));
	if (!(event->qualifier & TW_EVENT_FROM_MASTER)) {
		alias_put(json, port);
		/* the schema of a device's events describes the names above, but requires these */
		tw_json_put_int(json, "master", MASTER_NUMBER);
		tw_json_put_int(json, "port", tw_port_get_number(port));
	}
	tw_json_end_object(json);
}

void
event_write(GString *json, TwPort *port, const TwEvent *event)
{
	static const TwChoice severities[] = {
	    {"WARNING", TW_EVENT_WARNING},
	    {"ERROR", TW_EVENT_ERROR},
	    {NULL},
	};
	static const TwChoice modes[] = {
	    {"APPEARS", TW_EVENT_APPEARS},
	    {"DISAPPEARS", TW_EVENT_DISAPPEARS},
	    {NULL},
	};
	const char *severity = choices_get_name(severities, event->qualifier & TW_EVENT_TYPE_MASK);
	const char *mode = choices_get_name(modes, event->qualifier & TW_EVENT_MODE_MASK);
	g_autofree char *text = tw_port_describe_event(port, event);
	tw_json_begin_object(json);
	tw_json_key(json, "time");
	tw_json_time(json, event->time);
	tw_json_put_string(json, "severity", severity != NULL ? severity : "NOTICE");
	put_origin(json, port, event);
	tw_json_key(json, "message");
	tw_json_begin_object(json);
	tw_json_put_int(json, "code", event->code);
	tw_json_put_string(json, "mode", mode != NULL ? mode : "SINGLESHOT");
	tw_json_put_string(json, "text", text);
	tw_json_end_object(json);
	tw_json_end_object(json);
}

static gint
by_time(gconstpointer a, gconstpointer b)
{
	gint64 first = ((const Entry *)a)->event.time;
	gint64 second = ((const Entry *)b)->event.time;
	return (first > second) - (first < second);
}

/* Oldest first. A NULL @only stands for all ports. */
static GArray *
collect(TwCore *core, TwPort *only, Origins origins)
{
	GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
	for (guint number = 1; number <= tw_core_count_ports(core); number++) {
		TwPort *port = tw_core_get_port(core, number);
		if (only != NULL && port != only)
			continue;
		g_autoptr(GArray) events = tw_port_get_events(port);
		for (guint i = 0; i < events->len; i++) {
			Entry entry = {port, g_array_index(events, TwEvent, i)};
			gboolean own = (entry.event.qualifier & TW_EVENT_FROM_MASTER) != 0;
			if (origins & (own ? FROM_PORTS : FROM_DEVICES))
				g_array_append_val(entries, entry);
		}
	}
	/* one port's order is right even if the clock was set back */
	if (only == NULL)
		g_array_sort(entries, by_time);
	return entries;
}

static gboolean
reply(Request *request, TwPort *only, Origins origins, GError **error)
{
	gint64 top = -1;
	gint64 bottom = -1;
	if (!request_get_query_int(request, "top", 0, G_MAXINT32, &top, error) ||
	    !request_get_query_int(request, "bottom", 0, G_MAXINT32, &bottom, error))
		return FALSE;
	if (top >= 0 && bottom >= 0)
		return api_fail(error, API_QUERY_NAME, "give top or bottom, not both");
	g_autoptr(GArray) entries = collect(request->core, only, origins);
	gint64 count = entries->len;
	gint64 end = top >= 0 ? MIN(top, count) : count;
	GString *json = g_string_new("[");
	for (gint64 i = bottom >= 0 ? MAX(count - bottom, 0) : 0; i < end; i++) {
		const Entry *entry = &g_array_index(entries, Entry, i);
		event_write(json, entry->port, &entry->event);
	}
	tw_json_end_array(json);
	return request_reply(request, json);
}

static gboolean
check_filter(Request *request, const char *name, gboolean applies, const char *to, GError **error)
{
	return applies || !g_hash_table_contains(request->query, name) ||
	       api_fail(error, API_QUERY_NAME, "%s needs origin=%s", name, to);
}

gboolean
gateway_get_events(Request *request, GError **error)
{
	static const TwChoice choices[] = {
	    {"ALL", FROM_PORTS | FROM_DEVICES}, {"GATEWAY", FROM_GATEWAY},
	    {"MASTERS", FROM_MASTERS},		{"PORTS", FROM_PORTS},
	    {"DEVICES", FROM_DEVICES},		{NULL},
	};
	gint origins = FROM_PORTS | FROM_DEVICES;
	gint64 master = 0;
	gint64 number = 0;
	if (!request_get_query_choice(request, "origin", choices, &origins, error) ||
	    !check_filter(request, "masterNumber", origins == FROM_MASTERS || origins == FROM_PORTS,
			  "MASTERS or PORTS", error) ||
	    !check_filter(request, "portNumber", origins == FROM_PORTS, "PORTS", error) ||
	    !check_filter(request, "deviceAlias", origins == FROM_DEVICES, "DEVICES", error) ||
	    !request_get_query_int(request, "masterNumber", MASTER_NUMBER, MASTER_NUMBER, &master,
				   error) ||
	    !request_get_query_int(request, "portNumber", 1, tw_core_count_ports(request->core),
				   &number, error))
		return FALSE;
	const char *alias = g_hash_table_lookup(request->query, "deviceAlias");
	g_autoptr(GError) cause = NULL;
	TwPort *only = alias != NULL ? alias_find(request->core, alias, &cause)
				     : tw_core_get_port(request->core, number);
	if (cause != NULL)
		return api_fail(error, API_QUERY_VALUE, "%s", cause->message);
	return reply(request, only, origins, error);
}

gboolean
device_get_events(Request *request, GError **error)
{
	return reply(request, request->port, FROM_DEVICES, error);
}
