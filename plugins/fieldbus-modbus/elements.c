#include "elements.h"

#define FIELDBUS_TYPE 3 /* Modbus TCP */

typedef struct {
	MbFace *face;
	MbCount count;
} Counter;

typedef struct {
	const char *address; /* under /fieldbussetup */
	const char *key;
	gboolean coded; /* a data length, which the tree shows by its code */
	TwElementSpec spec;
} SettingRow;

typedef struct {
	MbFace *face;
	const SettingRow *row;
	TwElement *element;
	gint64 announced;
} Setting;

static const char *const count_names[] = {
    [MB_COUNT_CLIENTS] = "clients",
    [MB_COUNT_OWNED] = "ownedports",
    [MB_COUNT_ACCEPTED] = "statistics/accepted",
    [MB_COUNT_REJECTED] = "statistics/rejected",
    [MB_COUNT_EVICTED] = "statistics/evicted",
    [MB_COUNT_REQUESTS] = "statistics/requests",
    [MB_COUNT_EXCEPTIONS] = "statistics/exceptions",
    [MB_COUNT_BAD_FRAMES] = "statistics/badframes",
    [MB_COUNT_PARTIAL_WRITES] = "statistics/partialwrites",
    [MB_COUNT_TIMEOUTS] = "statistics/timeouts",
    [MB_COUNT_COMMANDS] = "statistics/commands",
};
G_STATIC_ASSERT(G_N_ELEMENTS(count_names) == MB_N_COUNTS);

static const TwChoice connection_states[] = {{"Not connected", 0}, {"Connected", 1}, {NULL}};
static const TwChoice swaps[] = {{"Disabled", 0}, {"Enabled", 1}, {NULL}};
static const TwChoice data_lengths[] = {
    {"2 Bytes Input 2 Bytes Output", 0},   {"4 Bytes Input 4 Bytes Output", 1},
    {"8 Bytes Input 8 Bytes Output", 2},   {"16 Bytes Input 16 Bytes Output", 3},
    {"32 Bytes Input 32 Bytes Output", 4}, {NULL},
};

static TwCode
get_count(GString *json, gpointer data)
{
	const Counter *counter = data;

	tw_json_uint(json, mb_face_get_count(counter->face, counter->count));
	return TW_CODE_OK;
}

static TwCode
get_state(GString *json, gpointer face)
{
	if (mb_face_get_count(face, MB_COUNT_OWNED) > 0)
		tw_json_string(json, "running");
	else if (mb_face_get_count(face, MB_COUNT_CLIENTS) > 0)
		tw_json_string(json, "connected");
	else
		tw_json_string(json, "listening");
	return TW_CODE_OK;
}

static TwCode
get_last_error(GString *json, gpointer data)
{
	MbFace *face = data;

	g_mutex_lock(&face->lock);
	tw_json_string(json, face->last_error != NULL ? face->last_error : "");
	g_mutex_unlock(&face->lock);
	return TW_CODE_OK;
}

static TwCode
get_connection_status(GString *json, gpointer face)
{
	tw_json_int(json, mb_face_get_count(face, MB_COUNT_CLIENTS) > 0);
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

static gint64
read_setting(const Setting *setting)
{
	TwSettings *settings = setting->face->settings;
	const char *key = setting->row->key;

	if (tw_settings_get_spec(settings, key)->type == TW_SETTING_BOOL)
		return tw_settings_get_bool(settings, key);
	if (setting->row->coded)
		return tw_data_length_to_code(tw_settings_get_int(settings, key));
	return tw_settings_get_int(settings, key);
}

static TwCode
get_setting(GString *json, gpointer setting)
{
	tw_json_int(json, read_setting(setting));
	return TW_CODE_OK;
}

static void
set_setting(TwCall *call, JsonNode *node, gpointer data)
{
	const Setting *setting = data;
	gint64 value = json_node_get_int(node);
	TwChange *change;

	if (value != read_setting(setting) &&
	    mb_face_get_count(setting->face, MB_COUNT_OWNED) > 0) {
		tw_call_fail(call, TW_CODE_OWNED, "%s stays while a Modbus client drives outputs",
			     setting->row->key);
		return;
	}
	change = tw_change_new(tw_call_get_client(call));
	tw_change_set_int(change, setting->face->settings, setting->row->key,
			  setting->row->coded ? tw_data_length_from_code(value) : value);
	tw_change_commit(change, tw_call_get_duration(call), tw_call_forward, call);
}

#define READING(...)                                                                               \
	{                                                                                          \
		.type = TW_ELEMENT_DATA, .flags = TW_ELEMENT_ANY_THREAD, __VA_ARGS__               \
	}
#define SETTING(...)                                                                               \
	{                                                                                          \
		.type = TW_ELEMENT_DATA, .flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_CHANGES,      \
		.profiles = "parameter", .get = get_setting, .set = set_setting, __VA_ARGS__       \
	}

static const SettingRow setting_rows[] = {
    {"configuration/processdataconfiguration", "process-data-length", TRUE,
     SETTING(.format = TW_FORMAT_ENUM, .choices = data_lengths)},
    {"configuration/swap", "byte-swap", FALSE, SETTING(.format = TW_FORMAT_ENUM, .choices = swaps)},
    {"connectiontimeout", "connection-timeout-ms", FALSE,
     SETTING(.format = TW_FORMAT_INTEGER, .min = 1, .max = MB_TIMEOUT_MAX_MS, .unit = "ms")},
};

struct MbElements {
	Counter counters[MB_N_COUNTS];
	Setting settings[G_N_ELEMENTS(setting_rows)];
};

static void
add_connection(MbElements *elements, MbFace *face)
{
	static const TwElementSpec state = READING(.get = get_state);
	static const TwElementSpec last_error = READING(.get = get_last_error);
	static const TwElementSpec count = READING(.format = TW_FORMAT_INTEGER, .get = get_count);
	static const TwElementSpec total = {TW_ELEMENT_DATA,
					    TW_ELEMENT_ANY_THREAD | TW_ELEMENT_COUNTER,
					    .format = TW_FORMAT_INTEGER, .get = get_count};
	const char *id = tw_instance_get_id(face->instance);

	tw_tree_add(face->instance, &state, face, "/connections/%s/state", id);
	tw_tree_add(face->instance, &last_error, face, "/connections/%s/lasterror", id);
	for (guint i = 0; i < MB_N_COUNTS; i++) {
		elements->counters[i] = (Counter){face, i};
		gboolean present = i == MB_COUNT_CLIENTS || i == MB_COUNT_OWNED;
		tw_tree_add(face->instance, present ? &count : &total, &elements->counters[i],
			    "/connections/%s/%s", id, count_names[i]);
	}
}

static void
add_fieldbus_setup(MbElements *elements, MbFace *face)
{
	static const TwElementSpec status =
	    READING(.format = TW_FORMAT_ENUM, .choices = connection_states,
		    .get = get_connection_status);
	static const TwElementSpec type =
	    READING(.format = TW_FORMAT_INTEGER, .get = get_fieldbus_type);
	static const TwElementSpec firmware = READING(.get = get_firmware);
	TwInstance *instance = face->instance;

	/* Whichever fieldbus gets this element serves them all. */
	if (tw_tree_add(instance, &status, face, "/fieldbussetup/connectionstatus") == NULL)
		return;
	tw_tree_add(instance, &type, face, "/fieldbussetup/fieldbustype");
	tw_tree_add(instance, &firmware, face, "/fieldbussetup/fieldbusfirmware");
	tw_tree_add_network(instance, face->settings, "listen", "/fieldbussetup/network");
	for (gsize i = 0; i < G_N_ELEMENTS(setting_rows); i++) {
		Setting *setting = &elements->settings[i];

		*setting = (Setting){face, &setting_rows[i]};
		setting->announced = read_setting(setting);
		setting->element = tw_tree_add(instance, &setting->row->spec, setting,
					       "/fieldbussetup/%s", setting->row->address);
	}
}

MbElements *
mb_elements_new(MbFace *face)
{
	MbElements *elements = g_new0(MbElements, 1);

	add_connection(elements, face);
	add_fieldbus_setup(elements, face);
	return elements;
}

void
mb_elements_announce_settings(MbElements *elements)
{
	for (gsize i = 0; i < G_N_ELEMENTS(elements->settings); i++) {
		Setting *setting = &elements->settings[i];

		if (setting->element == NULL || setting->announced == read_setting(setting))
			continue;
		setting->announced = read_setting(setting);
		tw_element_changed(setting->element);
	}
}
