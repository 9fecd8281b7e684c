#include "status.h"
#include "class1.h"
#include "eds.h"
#include "report.h"
#include "timer.h"

#define FIELDBUS_TYPE 1 /* EtherNet/IP, in IoT Core's numbering */

typedef struct {
	EipAdapter *adapter;
	EipCounter counter;
} Counter;

struct EipStatus {
	EipAdapter *adapter;
	Counter counters[EIP_N_COUNTERS];
	TwElement *connection_status;
	gboolean connected; /* as last announced */
	GSource *announcer;
};

static TwCode
get_count(GString *json, gpointer data)
{
	const Counter *counter = data;
	tw_json_uint(json, eip_get_count(counter->adapter, counter->counter));
	return TW_CODE_OK;
}

static TwCode
get_state(GString *json, gpointer adapter)
{
	EipIoSummary io = eip_io_summarize(adapter);
	if (io.owners > 0)
		tw_json_string(json, io.running > 0 ? "running" : "idle");
	else if (io.connections > 0 || eip_get_count(adapter, EIP_COUNT_SESSIONS) > 0)
		tw_json_string(json, "connected");
	else
		tw_json_string(json, "listening");
	return TW_CODE_OK;
}

static TwCode
get_controllers(GString *json, gpointer adapter)
{
	eip_io_describe(adapter, json);
	return TW_CODE_OK;
}

static TwCode
get_first_error(GString *json, gpointer adapter)
{
	g_autofree char *text = eip_get_first_error(adapter);
	tw_json_string(json, text);
	return TW_CODE_OK;
}

static TwCode
get_last_error(GString *json, gpointer adapter)
{
	g_autofree char *text = eip_get_last_error(adapter);
	tw_json_string(json, text);
	return TW_CODE_OK;
}

static void
run_get_eds(TwCall *call, JsonObject *arguments, gpointer adapter)
{
	g_autofree char *text = eip_eds_generate(adapter);
	g_autoptr(GString) json = g_string_new(NULL);
	tw_json_begin_object(json);
	tw_json_put_string(json, "value", text);
	tw_json_end_object(json);
	tw_call_reply(call, TW_CODE_OK, json->str);
}

static TwCode
get_connection_status(GString *json, gpointer adapter)
{
	tw_json_int(json, eip_io_summarize(adapter).connections > 0);
	return TW_CODE_OK;
}

static TwCode
get_fieldbus_type(GString *json, gpointer data)
{
	tw_json_int(json, FIELDBUS_TYPE);
	return TW_CODE_OK;
}

static TwCode
get_firmware(GString *json, gpointer data)
{
	tw_json_string(json, tw_version());
	return TW_CODE_OK;
}

static TwCode
get_host_name(GString *json, gpointer data)
{
	tw_json_string(json, g_get_host_name());
	return TW_CODE_OK;
}

#define READING(...)                                                                               \
	{                                                                                          \
		.type = TW_ELEMENT_DATA, .flags = TW_ELEMENT_ANY_THREAD, __VA_ARGS__               \
	}

static void
add_own_elements(EipStatus *self)
{
	static const struct {
		const char *name;
		TwElementSpec spec;
	} rows[] = {
	    {"state", READING(.get = get_state)},
	    {"controllers", READING(.format = TW_FORMAT_OBJECT, .get = get_controllers)},
	    {"firsterror", READING(.get = get_first_error)},
	    {"lasterror", READING(.get = get_last_error)},
	    {"geteds", {.type = TW_ELEMENT_SERVICE, .flags = TW_ELEMENT_READS, .run = run_get_eds}},
	};
	static const TwElementSpec count = READING(.format = TW_FORMAT_INTEGER, .get = get_count);
	static const TwElementSpec total = {TW_ELEMENT_DATA,
					    TW_ELEMENT_ANY_THREAD | TW_ELEMENT_COUNTER,
					    .format = TW_FORMAT_INTEGER, .get = get_count};
	TwInstance *instance = self->adapter->instance;
	const char *id = tw_instance_get_id(instance);

	for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
		tw_tree_add(instance, &rows[i].spec, self->adapter, "/connections/%s/%s", id,
			    rows[i].name);
	for (EipCounter i = 0; i < EIP_N_COUNTERS; i++) {
		self->counters[i] = (Counter){self->adapter, i};
		gboolean present = i == EIP_COUNT_SESSIONS || i == EIP_COUNT_CONNECTIONS;
		tw_tree_add(instance, present ? &count : &total, &self->counters[i],
			    "/connections/%s/statistics/%s", id, eip_counter_name(i));
	}
}

static void
add_fieldbus_setup(EipStatus *self)
{
	static const TwChoice states[] = {{"Not connected", 0}, {"Connected", 1}, {NULL}};
	static const TwElementSpec status = {
	    .type = TW_ELEMENT_DATA,
	    .flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_CHANGES,
	    .format = TW_FORMAT_ENUM,
	    .choices = states,
	    .get = get_connection_status,
	};
	static const TwElementSpec type =
	    READING(.format = TW_FORMAT_INTEGER, .get = get_fieldbus_type);
	static const TwElementSpec firmware = READING(.get = get_firmware);
	static const TwElementSpec host_name = READING(.get = get_host_name);
	EipAdapter *adapter = self->adapter;

	/* Whichever fieldbus gets this element serves them all. */
	self->connection_status =
	    tw_tree_add(adapter->instance, &status, adapter, "/fieldbussetup/connectionstatus");
	if (self->connection_status == NULL)
		return;
	tw_tree_add(adapter->instance, &type, NULL, "/fieldbussetup/fieldbustype");
	tw_tree_add(adapter->instance, &firmware, NULL, "/fieldbussetup/fieldbusfirmware");
	tw_tree_add(adapter->instance, &host_name, NULL, "/fieldbussetup/hostname");
	tw_tree_add_network(adapter->instance, adapter->settings, "listen",
			    "/fieldbussetup/network");
}

static gboolean
announce(GSource *source, GSourceFunc callback, gpointer data)
{
	EipStatus *self = data;
	g_source_set_ready_time(source, -1);
	gboolean connected = eip_io_summarize(self->adapter).connections > 0;
	if (connected != self->connected)
		tw_element_changed(self->connection_status);
	self->connected = connected;
	return G_SOURCE_CONTINUE;
}

EipStatus *
eip_status_new(EipAdapter *adapter)
{
	static GSourceFuncs funcs = {.dispatch = announce};
	EipStatus *self = g_new0(EipStatus, 1);
	self->adapter = adapter;
	self->announcer = g_source_new(&funcs, sizeof(GSource));
	g_source_set_callback(self->announcer, NULL, self, NULL);
	g_source_attach(self->announcer, g_main_context_get_thread_default());
	add_own_elements(self);
	add_fieldbus_setup(self);
	return self;
}

void
eip_status_free(EipStatus *self)
{
	eip_source_free(self->announcer);
	g_free(self);
}

gboolean
eip_status_serves_setup(EipStatus *self)
{
	return self->connection_status != NULL;
}

void
eip_status_changed(EipStatus *self)
{
	g_source_set_ready_time(self->announcer, 0);
}
