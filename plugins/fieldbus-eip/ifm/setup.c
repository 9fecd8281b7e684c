/* The keys of the ifm profiles, and /fieldbussetup/configuration, which shows them. */
#include "adapter/status.h"
#include "device.h"

static const TwChoice lengths[] = {{"2", 2}, {"4", 4}, {"8", 8}, {"16", 16}, {"32", 32}, {NULL}};
static const TwChoice port_swaps[] = {{"false", IFM_SWAP_OFF},
				      {"true", IFM_SWAP_ON},
				      {"inherit", IFM_SWAP_INHERIT},
				      {NULL}};
static const TwChoice explicit_modes[] = {
    {"off", IFM_EXPLICIT_OFF, "Off"},
    {"diagnosis", IFM_EXPLICIT_DIAGNOSIS, "I/O + Acyclic + Diag"},
    {"acyclic", IFM_EXPLICIT_ACYCLIC, "I/O + Acyclic, or with Diag + EnMo"},
    {"io", IFM_EXPLICIT_PLAIN, "I/O"},
    {NULL},
};

const TwSettingSpec ifm_settings[] = {
    {
	.key = "process-data-length",
	.type = TW_SETTING_INT,
	.flags = TW_SETTING_LIVE,
	.fallback = "32",
	.min = 2,
	.max = TW_PD_MAX,
	.choices = lengths,
	.help = "For the ifm profiles: octets of process data for each port, each way. A "
		"controller's configuration changes it.",
    },
    {
	.key = "byte-swap",
	.type = TW_SETTING_BOOL,
	.flags = TW_SETTING_LIVE,
	.fallback = "true",
	.help = "For the ifm profiles: exchange the octets of each word of process data, so that "
		"a PLC reads 16-bit values as they are.",
    },
    {
	.key = "byte-swap#",
	.type = TW_SETTING_ENUM,
	.flags = TW_SETTING_LIVE,
	.fallback = "inherit",
	.choices = port_swaps,
	.help = "For the ifm profiles: byte-swap for one of the gateway's ports. A controller's "
		"configuration sets it, and independent mode ignores it.",
    },
    {
	.key = "independent-mode",
	.type = TW_SETTING_BOOL,
	.flags = TW_SETTING_LIVE,
	.fallback = "false",
	.help = "For the ifm profiles: ignore the configuration that a controller sends.",
    },
    {
	.key = "explicit-pd-mode",
	.type = TW_SETTING_ENUM,
	.flags = TW_SETTING_LIVE,
	.fallback = "off",
	.choices = explicit_modes,
	.help =
	    "For the ifm profiles in independent mode: let explicit messages write the outputs, "
	    "to assembly 151 with io and to assembly 150 otherwise.",
    },
    {NULL},
};

typedef struct {
	const char *name;
	const char *key;
	TwElementSpec spec;
} Row;

typedef struct {
	IfmDevice *device;
	const Row *row;
	TwElement *element;
	gint64 announced;
} Element;

static gboolean
is_length(const Element *self)
{
	return g_str_equal(self->row->key, "process-data-length");
}

static gint64
read_value(const Element *self)
{
	TwSettings *settings = self->device->adapter->settings;
	if (tw_settings_get_spec(settings, self->row->key)->type == TW_SETTING_BOOL)
		return tw_settings_get_bool(settings, self->row->key);
	gint64 value = tw_settings_get_int(settings, self->row->key);
	return is_length(self) ? tw_data_length_to_code(value) : value;
}

static TwCode
get(GString *json, gpointer element)
{
	tw_json_int(json, read_value(element));
	return TW_CODE_OK;
}

static void
set(TwCall *call, JsonNode *node, gpointer element)
{
	const Element *self = element;
	gint64 value = json_node_get_int(node);
	if (value != read_value(self) && ifm_is_in_use(self->device)) {
		tw_call_fail(call, TW_CODE_OWNED, "%s stays while a controller is connected",
			     self->row->key);
		return;
	}
	TwChange *change = tw_change_new(tw_call_get_client(call));
	tw_change_set_int(change, self->device->adapter->settings, self->row->key,
			  is_length(self) ? tw_data_length_from_code(value) : value);
	tw_change_commit(change, tw_call_get_duration(call), tw_call_forward, call);
}

static const TwChoice switches[] = {{"Disabled", 0}, {"Enabled", 1}, {NULL}};
static const TwChoice length_codes[] = {
    {"2 Bytes Input 2 Bytes Output", 0},   {"4 Bytes Input 4 Bytes Output", 1},
    {"8 Bytes Input 8 Bytes Output", 2},   {"16 Bytes Input 16 Bytes Output", 3},
    {"32 Bytes Input 32 Bytes Output", 4}, {NULL},
};

#define CHOICE(list)                                                                               \
	{                                                                                          \
		.type = TW_ELEMENT_DATA, .flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_CHANGES,      \
		.profiles = "parameter", .format = TW_FORMAT_ENUM, .choices = (list), .get = get,  \
		.set = set                                                                         \
	}

static const Row rows[] = {
    {"independentmode", "independent-mode", CHOICE(switches)},
    {"explicitpdmode", "explicit-pd-mode", CHOICE(explicit_modes)},
    {"processdataconfiguration", "process-data-length", CHOICE(length_codes)},
    {"swap", "byte-swap", CHOICE(switches)},
};

struct IfmSetup {
	Element elements[G_N_ELEMENTS(rows)];
};

static void
announce(TwSettings *settings, gpointer setup)
{
	for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
		Element *each = &((IfmSetup *)setup)->elements[i];
		gint64 value = read_value(each);
		if (value != each->announced)
			tw_element_changed(each->element);
		each->announced = value;
	}
}

IfmSetup *
ifm_setup_new(IfmDevice *device)
{
	EipAdapter *adapter = device->adapter;
	if (!eip_status_serves_setup(adapter->status))
		return NULL;
	IfmSetup *self = g_new0(IfmSetup, 1);
	for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
		Element *each = &self->elements[i];
		*each = (Element){device, &rows[i]};
		each->announced = read_value(each);
		each->element = tw_tree_add(adapter->instance, &rows[i].spec, each,
					    "/fieldbussetup/configuration/%s", rows[i].name);
	}
	tw_settings_watch(adapter->settings, adapter->instance, announce, self);
	return self;
}
