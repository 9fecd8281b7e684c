#include "setup.h"
#include "adapter/class1.h"

#define ADDRESS "/connections/%s/port[%u]/settings/%s"

/* The keys of ComtrolLayout. A client may not change them under a running controller. */
static const char *const layout_keys[] = {
    "pdi-size", "pdi-format", "pdi-swap",	    "pdo-size",	 "pdo-format",
    "pdo-swap", "pdo-mode",   "clear-event-in-pdo", "invert-io", NULL,
};
#define N_LAYOUT_KEYS (G_N_ELEMENTS(layout_keys) - 1)

typedef struct {
	ComtrolPort *port;
	const char *name;
} Element;

struct ComtrolSetup {
	TwElementSpec specs[N_LAYOUT_KEYS];
	Element elements[EIP_MAX_PORTS][N_LAYOUT_KEYS];
};

static TwSettings *
settings_of(const ComtrolPort *port)
{
	return port->device->adapter->settings;
}

static gint64
read_value(const Element *self)
{
	TwSettings *settings = settings_of(self->port);
	ComtrolKey key = comtrol_key(self->port->number, self->name);
	return tw_settings_get_spec(settings, key.text)->type == TW_SETTING_BOOL
		   ? tw_settings_get_bool(settings, key.text)
		   : tw_settings_get_int(settings, key.text);
}

static TwCode
get_layout(GString *json, gpointer element)
{
	tw_json_int(json, read_value(element));
	return TW_CODE_OK;
}

/* The mode stays free without a cyclic connection, or reading from a PLC could never be ended. */
static gboolean
is_in_use(const Element *self)
{
	ComtrolDevice *device = self->port->device;
	gboolean written = FALSE;
	eip_io_lock(device->adapter);
	for (guint i = 0; i < device->n_ports; i++)
		written |= device->ports[i].writer != NULL;
	eip_io_unlock(device->adapter);
	return eip_io_summarize(device->adapter).connections > 0 ||
	       (written && !g_str_equal(self->name, "pdo-mode"));
}

static void
set_layout(TwCall *call, JsonNode *node, gpointer element)
{
	const Element *self = element;
	ComtrolKey key = comtrol_key(self->port->number, self->name);
	gint64 value = json_node_get_int(node);
	if (value != read_value(self) && is_in_use(self)) {
		tw_call_fail(call, TW_CODE_OWNED, "%s stays while a controller is connected",
			     key.text);
		return;
	}
	TwChange *change = tw_change_new(tw_call_get_client(call));
	tw_change_set_int(change, settings_of(self->port), key.text, value);
	tw_change_commit(change, tw_call_get_duration(call), tw_call_forward, call);
}

static TwCode
get_name(GString *json, gpointer data)
{
	const ComtrolPort *port = data;
	g_autofree char *name =
	    tw_settings_get_string(settings_of(port), comtrol_key(port->number, "name").text);
	g_autofree char *fallback = g_strdup_printf("IOLink Port %u", port->number);
	tw_json_string(json, name != NULL ? name : fallback);
	return TW_CODE_OK;
}

static void
set_name(TwCall *call, JsonNode *node, gpointer data)
{
	const ComtrolPort *port = data;
	TwChange *change = tw_change_new(tw_call_get_client(call));
	tw_change_set(change, settings_of(port), comtrol_key(port->number, "name").text,
		      tw_json_get_string(node));
	tw_change_commit(change, tw_call_get_duration(call), tw_call_forward, call);
}

#define PARAMETER .type = TW_ELEMENT_DATA, .flags = TW_ELEMENT_ANY_THREAD, .profiles = "parameter"

static void
add_port(ComtrolSetup *self, ComtrolPort *port)
{
	static const TwChoice switches[] = {{"Disabled", 0}, {"Enabled", 1}, {NULL}};
	static const TwElementSpec port_name = {PARAMETER, .get = get_name, .set = set_name};
	TwInstance *instance = port->device->adapter->instance;
	const char *id = tw_instance_get_id(instance);
	if (port->port != NULL) {
		TwSettings *own = tw_port_get_settings(port->port);
		tw_tree_add_setting(instance, own, "mode", ADDRESS, id, port->number, "mode");
		tw_tree_add_setting(instance, own, "min-cycle-time-us", ADDRESS, id, port->number,
				    "mincycletimeus");
	}
	guint used = 0;
	for (const TwSettingSpec *spec = comtrol_settings; spec->key != NULL; spec++) {
		const char *name = spec->key + strlen(COMTROL_KEY_PREFIX);
		g_autoptr(GString) element = g_string_new(name);
		g_string_replace(element, "-", "", 0);
		if (g_str_equal(name, "name")) {
			tw_tree_add(instance, &port_name, port, ADDRESS, id, port->number, name);
		} else if (g_strv_contains(layout_keys, name)) {
			self->specs[used] = (TwElementSpec){
			    PARAMETER, .format = TW_FORMAT_ENUM, .get = get_layout,
			    .set = set_layout,
			    .choices = spec->choices != NULL ? spec->choices : switches};
			Element *data = &self->elements[port->number - 1][used];
			*data = (Element){port, name};
			tw_tree_add(instance, &self->specs[used++], data, ADDRESS, id, port->number,
				    element->str);
		} else {
			tw_tree_add_setting(instance, settings_of(port),
					    comtrol_key(port->number, name).text, ADDRESS, id,
					    port->number, element->str);
		}
	}
}

ComtrolSetup *
comtrol_setup_new(ComtrolDevice *device)
{
	ComtrolSetup *self = g_new0(ComtrolSetup, 1);
	for (guint i = 0; i < device->n_ports; i++)
		add_port(self, &device->ports[i]);
	return self;
}
