/* The data elements under /simulation/port[n]. */
#include "simulator.h"

#define NO_MEMBER	(-1)
#define CONTROL(member) G_STRUCT_OFFSET(SimControls, member)
#define VIEW(member)	G_STRUCT_OFFSET(SimView, member)

typedef struct {
	const char *name;
	TwElementSpec spec;
	/* For integers: where a set goes, and where a get looks if not there. */
	glong control;
	glong view;
} Element;

typedef struct {
	SimPort *port;
	const Element *element;
} Binding;

typedef struct {
	SimChannel *channel;
	SimControls controls;
	TwCall *call;
} Update;

static SimPort *
port_of(gpointer binding)
{
	return ((Binding *)binding)->port;
}

static SimView
view_of(gpointer binding)
{
	SimView view;
	tw_snapshot_read(port_of(binding)->channel->snapshot, &view);
	return view;
}

static void
update_in_cycle(gpointer data)
{
	Update *update = data;
	sim_channel_control(update->channel, &update->controls);
}

static void
on_updated(gpointer data)
{
	g_autofree Update *update = data;
	tw_call_reply(update->call, TW_CODE_OK, NULL);
}

/* Ends @call once the cycle thread has the port's controls. */
static void
send_controls(SimPort *port, TwCall *call)
{
	Update *update = g_new(Update, 1);
	*update = (Update){port->channel, port->controls, call};
	tw_cycle_invoke(port->simulator->core, update_in_cycle, on_updated, update);
}

static gboolean
require_device(SimPort *port, TwCall *call)
{
	if (port->model == NULL)
		tw_call_fail(call, TW_CODE_UNAVAILABLE,
			     "port %u is empty; set /simulation/port[%u]/device first",
			     port->number, port->number);
	return port->model != NULL;
}

static TwCode
get_integer(GString *json, gpointer data)
{
	const Binding *binding = data;
	if (binding->element->view == NO_MEMBER) {
		tw_json_int(json, G_STRUCT_MEMBER(gint32, &binding->port->controls,
						  binding->element->control));
		return TW_CODE_OK;
	}
	SimView view = view_of(data);
	tw_json_int(json, G_STRUCT_MEMBER(gint32, &view, binding->element->view));
	return TW_CODE_OK;
}

static void
set_integer(TwCall *call, JsonNode *value, gpointer data)
{
	const Binding *binding = data;
	G_STRUCT_MEMBER(gint32, &binding->port->controls, binding->element->control) =
	    json_node_get_int(value);
	send_controls(binding->port, call);
}

static void
set_plugged(TwCall *call, JsonNode *value, gpointer data)
{
	if (json_node_get_int(value) == 0 || require_device(port_of(data), call))
		set_integer(call, value, data);
}

static TwCode
get_device(GString *json, gpointer data)
{
	tw_json_string(json, port_of(data)->name);
	return TW_CODE_OK;
}

static void
set_device(TwCall *call, JsonNode *value, gpointer data)
{
	sim_swap_start(port_of(data), json_node_get_string(value), call);
}

static TwCode
get_pdin(GString *json, gpointer data)
{
	SimView view = view_of(data);
	tw_json_hex(json, view.pd.in, view.pd.in_length);
	return TW_CODE_OK;
}

static void
set_pdin(TwCall *call, JsonNode *value, gpointer data)
{
	SimPort *port = port_of(data);
	g_autoptr(GError) error = NULL;
	guint8 octets[TW_PD_MAX] = {0};
	gssize length = tw_hex_parse(json_node_get_string(value), octets, sizeof octets, &error);
	if (length < 0) {
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "%s", error->message);
		return;
	}
	if (length > 0 && !require_device(port, call))
		return;
	gssize expected = length > 0 ? (port->model->description.pdin_bits + 7) / 8 : 0;
	if (length != expected) {
		tw_call_fail(call, TW_CODE_BAD_REQUEST,
			     "the device on port %u has %zd octets of input data, not %zd",
			     port->number, expected, length);
		return;
	}
	port->controls.held = length > 0;
	memcpy(port->controls.pdin, octets, sizeof octets);
	send_controls(port, call);
}

static TwCode
get_pdout(GString *json, gpointer data)
{
	SimView view = view_of(data);
	tw_json_hex(json, view.pd.out, view.pd.out_length);
	return TW_CODE_OK;
}

static TwCode
get_state(GString *json, gpointer data)
{
	static const char *const names[] = {
	    [SIM_STATE_OFF] = "off",	     [SIM_STATE_SIO] = "sio",
	    [SIM_STATE_STARTUP] = "startup", [SIM_STATE_PREOPERATE] = "preoperate",
	    [SIM_STATE_OPERATE] = "operate",
	};
	tw_json_string(json, names[view_of(data).state]);
	return TW_CODE_OK;
}

static TwCode
get_fault(GString *json, gpointer data)
{
	tw_json_string(json, port_of(data)->controls.fault->name);
	return TW_CODE_OK;
}

static void
set_fault(TwCall *call, JsonNode *value, gpointer data)
{
	g_autoptr(GError) error = NULL;
	const SimFault *fault = sim_fault_find(json_node_get_string(value), &error);
	if (fault == NULL) {
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "%s", error->message);
		return;
	}
	port_of(data)->controls.fault = fault;
	send_controls(port_of(data), call);
}

#define DATA(kind, longest, getter, setter)                                                        \
	{                                                                                          \
		TW_ELEMENT_DATA, .format = kind, .max = longest, .get = getter, .set = setter      \
	}
#define FLAG(setter) DATA(TW_FORMAT_INTEGER, 1, get_integer, setter)
#define QUANTITY(least, most, symbol)                                                              \
	{                                                                                          \
		TW_ELEMENT_DATA, .format = TW_FORMAT_INTEGER, .min = least, .max = most,           \
				 .unit = symbol, .get = get_integer, .set = set_integer            \
	}

static const Element elements[] = {
    {"device", DATA(TW_FORMAT_STRING, 255, get_device, set_device)},
    {"plugged", FLAG(set_plugged), CONTROL(plugged), NO_MEMBER},
    {"state", DATA(TW_FORMAT_STRING, 0, get_state, NULL)},
    {"pdin", DATA(TW_FORMAT_HEX, TW_PD_MAX, get_pdin, set_pdin)},
    {"pdout", DATA(TW_FORMAT_HEX, TW_PD_MAX, get_pdout, NULL)},
    {"pdoutvalid", FLAG(NULL), NO_MEMBER, VIEW(pdout_valid)},
    {"pin2", FLAG(set_integer), CONTROL(pin2), VIEW(pin2)},
    {"pin4", FLAG(set_integer), CONTROL(pin4), VIEW(pin4)},
    {"fault", DATA(TW_FORMAT_STRING, 64, get_fault, set_fault)},
    {"power", FLAG(NULL), NO_MEMBER, VIEW(power)},
    {"greenled", FLAG(NULL), NO_MEMBER, VIEW(green)},
    {"redled", FLAG(NULL), NO_MEMBER, VIEW(red)},
    {"usvoltage", QUANTITY(0, 36000, "mV"), CONTROL(us_mv), NO_MEMBER},
    {"uavoltage", QUANTITY(0, 36000, "mV"), CONTROL(ua_mv), NO_MEMBER},
    {"usload", QUANTITY(0, 10000, "mA"), CONTROL(us_load_ma), NO_MEMBER},
    {"uaload", QUANTITY(0, 10000, "mA"), CONTROL(ua_load_ma), NO_MEMBER},
    {"temperature", QUANTITY(-40, 150, "°C"), CONTROL(celsius), NO_MEMBER},
};

static const TwElementSpec raise_event = {TW_ELEMENT_SERVICE, .run = sim_raise_event};

void
sim_elements_add(SimPort *port)
{
	TwInstance *instance = port->simulator->instance;
	Binding *bindings = g_new(Binding, G_N_ELEMENTS(elements));
	port->bindings = bindings;
	for (guint i = 0; i < G_N_ELEMENTS(elements); i++) {
		bindings[i] = (Binding){port, &elements[i]};
		tw_tree_add(instance, &elements[i].spec, &bindings[i], "/simulation/port[%u]/%s",
			    port->number, elements[i].name);
	}
	tw_tree_add(instance, &raise_event, port, "/simulation/port[%u]/raiseevent", port->number);
}
