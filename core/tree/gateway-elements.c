/* Who the gateway is: /deviceinfo, /devicetag, /iotsetup and getidentity. */
#include "elements.h"
#include "services.h"
#include "setting-element.h"

#include <sys/utsname.h>

#define OWN_REVISION "Triwire_v" TW_VERSION

enum {
	FIELDBUS_TYPE_IOT = 4
};

static const TwChoice fieldbus_types[] = {
    {"PROFINET", 0},   {"EtherNet/IP", 1},	   {"EtherCAT", 2},
    {"Modbus TCP", 3}, {"IoT", FIELDBUS_TYPE_IOT}, {NULL},
};

/* Without "Fieldbus only", with which a client would lock itself out even of reading. */
static const TwChoice access_rights[] = {
    {"all", TW_ACCESS_ALL, "Fieldbus + IoT"},
    {"iot-read-only", TW_ACCESS_IOT_READ_ONLY, "Fieldbus + IoT (read-only)"},
    {"iot-only", TW_ACCESS_IOT_ONLY, "IoT only"},
    {NULL},
};

static TwCode
get_serial_number(GString *json, gpointer core)
{
	tw_json_string(json, tw_core_get_serial_number(core));
	return TW_CODE_OK;
}

static TwCode
get_hardware_revision(GString *json, gpointer core)
{
	struct utsname host = {0};
	uname(&host);
	tw_json_string(json, host.machine);
	return TW_CODE_OK;
}

static TwCode
get_software_revision(GString *json, gpointer core)
{
	g_autofree char *revision =
	    tw_settings_get_string(tw_core_get_settings(core), "software-revision");
	tw_json_string(json, revision != NULL ? revision : OWN_REVISION);
	return TW_CODE_OK;
}

/* The core knows no fieldbus: one that runs names itself. */
static TwCode
get_fieldbus_type(GString *json, gpointer data)
{
	TwCore *core = data;
	TwElement *named = tw_tree_find_element(core->tree, "/fieldbussetup/fieldbustype");
	if (named != NULL)
		return tw_element_read(named, json);
	tw_json_int(json, FIELDBUS_TYPE_IOT);
	return TW_CODE_OK;
}

static TwCode
get_application_tag(GString *json, gpointer data)
{
	TwBinding *binding = data;
	if (tw_settings_is_set(binding->settings, binding->key))
		return tw_binding_get(json, binding);
	g_autofree char *name = tw_settings_get_string(binding->settings, "name");
	tw_json_string(json, name);
	return TW_CODE_OK;
}

static void
add_deviceinfo(TwTree *tree)
{
	static const TwElementSpec structure = {.profiles = "deviceinfo"};
	static const TwSettingRow settings[] = {{"productcode", "product-code"}, {NULL}};
	static const TwElementRow rows[] = {
	    {"serialnumber", TW_VALUE(STRING, get_serial_number)},
	    {"hwrevision", TW_VALUE(STRING, get_hardware_revision)},
	    {"swrevision", TW_VALUE(STRING, get_software_revision)},
	    {"fieldbustype",
	     {TW_ELEMENT_DATA, .format = TW_FORMAT_ENUM, .choices = fieldbus_types,
	      .get = get_fieldbus_type}},
	    {NULL},
	};
	TwElement *parent = tw_element_add(tree->root, "deviceinfo", &structure, NULL);
	tw_element_add_settings(parent, settings, tree->core->settings, NULL);
	tw_element_add_text(parent, "vendor", "Triwire");
	tw_element_add_text(parent, "devicefamily", "IO-Link Master");
	tw_element_add_rows(parent, rows, tree->core);
	tw_element_add_text(parent, "bootloaderrevision", "none");
	tw_element_add_text(parent, "extensionrevisions", OWN_REVISION);
}

void
tw_tree_add_gateway(TwTree *tree)
{
	static const TwElementSpec devicetag = {.profiles = "devicetag"};
	static const TwSettingRow tags[] = {
	    {"applicationtag", "application-tag", {.get = get_application_tag}},
	    {NULL},
	};
	static const TwSettingRow setup[] = {
	    {"accessrights", "access-rights", {.choices = access_rights}},
	    {"smobip", "lr-agent-address"},
	    {"smobport", "lr-agent-port"},
	    {"smobinterval", "lr-agent-interval-ms", {.unit = "ms"}},
	    {NULL},
	};
	TwSettings *settings = tree->core->settings;
	add_deviceinfo(tree);
	tw_element_add_settings(tw_element_add(tree->root, "devicetag", &devicetag, NULL), tags,
				settings, NULL);
	tw_element_add_settings(tw_element_add(tree->root, "iotsetup", NULL, NULL), setup, settings,
				NULL);
	tw_tree_add_default_network(tree, "/iotsetup/network");
}

void
tw_serve_getidentity(const TwQuery *query)
{
	TwCore *core = query->tree->core;
	g_autoptr(GString) out = g_string_new("{");
	tw_json_key(out, "iot");
	tw_json_begin_object(out);
	tw_json_put_string(out, "name", query->tree->identifier);
	tw_json_put_string(out, "uid", query->tree->identifier);
	tw_json_put_string(out, "version", tw_version());
	tw_json_key(out, "deviceclass");
	tw_json_raw(out, "[\"iolinkmaster\"]");
	tw_json_end_object(out);

	tw_json_key(out, "device");
	tw_json_begin_object(out);
	tw_json_key(out, "serialnumber");
	get_serial_number(out, core);
	tw_json_key(out, "hwrevision");
	get_hardware_revision(out, core);
	tw_json_key(out, "swrevision");
	get_software_revision(out, core);
	tw_json_end_object(out);

	if (query->security != NULL) {
		tw_json_key(out, "security");
		tw_json_raw(out, query->security);
	}
	tw_json_end_object(out);
	tw_call_reply(query->call, TW_CODE_OK, out->str);
}
