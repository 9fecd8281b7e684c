/* What the ports can do, and how they are. */
#include "device.h"
#include "fields.h"
#include "handlers.h"

static const char *const status_names[] = {
    [TW_PORT_STATE_DISABLED] = "DEACTIVATED",
    [TW_PORT_STATE_DI] = "DIGITAL_INPUT_C/Q",
    [TW_PORT_STATE_DO] = "DIGITAL_OUTPUT_C/Q",
    [TW_PORT_STATE_NO_DEVICE] = "COMMUNICATION_LOST",
    [TW_PORT_STATE_PREOPERATE] = "DEVICE_STARTING",
    [TW_PORT_STATE_OPERATE] = "DEVICE_ONLINE",
    [TW_PORT_STATE_REJECTED] = "INCORRECT_DEVICE",
    [TW_PORT_STATE_POWER_OFF] = "NOT_AVAILABLE",
    [TW_PORT_STATE_PHY_FAULT] = "NOT_AVAILABLE",
};

static void
put_status(GString *json, TwPortState state)
{
	tw_json_put_string(json, "statusInfo",
			   state < G_N_ELEMENTS(status_names) ? status_names[state]
							      : "NOT_AVAILABLE");
}

/* Adds what the port can supply to @ma. The standard leaves no way to say "unknown". */
static gboolean
add_supply(TwPort *port, gint64 *ma, GError **error)
{
	TwSettings *settings = tw_port_get_settings(port);
	if (tw_settings_is_set(settings, "max-supply-ma"))
		*ma += tw_settings_get_int(settings, "max-supply-ma");
	else if (tw_port_get_capabilities(port) & TW_PHY_CAN_LIMIT_CURRENT)
		*ma += tw_settings_get_int(settings, "us-limit-ma");
	else
		return api_fail(error, API_UNSUPPORTED,
				"the PHY does not tell what port %u can supply; state it with "
				"max-supply-ma in the keyfile",
				tw_port_get_number(port));
	return TRUE;
}

static void
put_supply(GString *json, gint64 ma)
{
	tw_json_key(json, "maxPowerSupply");
	tw_json_begin_object(json);
	tw_json_key(json, "value");
	tw_json_double(json, (double)ma / 1000);
	tw_json_put_string(json, "unit", "A");
	tw_json_end_object(json);
}

gboolean
master_get_capabilities(Request *request, GError **error)
{
	guint count = tw_core_count_ports(request->core);
	if (count == 0)
		return api_fail(error, API_UNSUPPORTED, "the keyfile gives the gateway no ports");
	gint64 ma = 0;
	for (guint number = 1; number <= count; number++) {
		if (!add_supply(tw_core_get_port(request->core, number), &ma, error))
			return FALSE;
	}
	GString *json = g_string_new("{");
	tw_json_put_int(json, "numberOfPorts", count);
	put_supply(json, ma);
	tw_json_end_object(json);
	return request_reply(request, json);
}

gboolean
ports_list(Request *request, GError **error)
{
	GString *json = g_string_new("[");
	for (guint number = 1; number <= tw_core_count_ports(request->core); number++) {
		TwPort *port = tw_core_get_port(request->core, number);
		TwPortImage image;
		tw_port_read(port, &image);
		tw_json_begin_object(json);
		tw_json_put_int(json, "portNumber", number);
		put_status(json, image.state);
		alias_put(json, port);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
	return request_reply(request, json);
}

static const char *
get_port_type(TwPhyCapabilities capabilities)
{
	if (capabilities & TW_PHY_CAN_DRIVE_PIN2)
		return "CLASS_B";
	return capabilities & TW_PHY_CAN_SWITCH_POWER ? "CLASS_A_WITH_PORT_POWER_OFF_ON"
						      : "CLASS_A";
}

gboolean
port_get_capabilities(Request *request, GError **error)
{
	gint64 ma = 0;
	if (!add_supply(request->port, &ma, error))
		return FALSE;
	GString *json = g_string_new("{");
	put_supply(json, ma);
	tw_json_put_string(json, "portType",
			   get_port_type(tw_port_get_capabilities(request->port)));
	tw_json_end_object(json);
	return request_reply(request, json);
}

gboolean
port_get_status(Request *request, GError **error)
{
	static const TwChoice rates[] = {
	    {"COM1", TW_RATE_COM1},
	    {"COM2", TW_RATE_COM2},
	    {"COM3", TW_RATE_COM3},
	    {NULL},
	};
	TwPortImage image;
	tw_port_read(request->port, &image);
	g_autofree char *reason = tw_port_explain(request->port);
	GString *json = g_string_new("{");
	put_status(json, image.state);
	fields_put_text(json, "ioLinkRevision", choices_get_name(revision_choices, image.revision));
	fields_put_text(json, "transmissionRate", choices_get_name(rates, image.rate));
	if (image.cycle_us != 0)
		fields_put_time(json, "masterCycleTime", image.cycle_us);
	fields_put_text(json, "reason", reason);
	tw_json_end_object(json);
	return request_reply(request, json);
}
