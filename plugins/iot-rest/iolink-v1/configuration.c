/* A port's configuration, as a view of its settings. */
#include "device.h"
#include "fields.h"
#include "handlers.h"

enum {
	MODE_MANUAL = -1, /* IO-Link with validation; TW_PORT_MODE_IOLINK is the autostart */
	IQ_NOT_SUPPORTED = -1,
};

static const TwChoice modes[] = {
    {"DEACTIVATED", TW_PORT_MODE_DISABLED},    {"IOLINK_MANUAL", MODE_MANUAL},
    {"IOLINK_AUTOSTART", TW_PORT_MODE_IOLINK}, {"DIGITAL_INPUT", TW_PORT_MODE_DI},
    {"DIGITAL_OUTPUT", TW_PORT_MODE_DO},       {NULL},
};

static const TwChoice validations[] = {
    {"NO_DEVICE_CHECK", TW_VALIDATION_NONE},
    {"TYPE_COMPATIBLE_DEVICE_V1.0", TW_VALIDATION_V1_0},
    {"TYPE_COMPATIBLE_DEVICE_V1.1", TW_VALIDATION_V1_1},
    {"TYPE_COMPATIBLE_DEVICE_V1.1_BACKUP_AND_RESTORE", TW_VALIDATION_BACKUP_RESTORE},
    {"TYPE_COMPATIBLE_DEVICE_V1.1_RESTORE", TW_VALIDATION_RESTORE},
    {NULL},
};

static const TwChoice iq_modes[] = {
    {"NOT_SUPPORTED", IQ_NOT_SUPPORTED},
    {"DIGITAL_INPUT", TW_PIN2_INPUT},
    {"DIGITAL_OUTPUT", TW_PIN2_OUTPUT},
    {"POWER_2", TW_PIN2_SUPPLY},
    {NULL},
};

enum {
	MODE,
	VALIDATION,
	CYCLE_TIME,
	VENDOR_ID,
	DEVICE_ID,
	IQ,
	ALIAS,
	N_FIELDS
};

static const Field fields[N_FIELDS + 1] = {
    [MODE] = {"mode", FIELD_CHOICE, .choices = modes},
    [VALIDATION] = {"validationAndBackup", FIELD_CHOICE, .choices = validations},
    [CYCLE_TIME] = {"cycleTime"},
    [VENDOR_ID] = {"vendorId", FIELD_INT, .min = 1, .max = MAX_VENDOR_ID},
    [DEVICE_ID] = {"deviceId", FIELD_INT, .min = 1, .max = MAX_DEVICE_ID},
    [IQ] = {"iqConfiguration", FIELD_CHOICE, .choices = iq_modes},
    [ALIAS] = {"deviceAlias", FIELD_STRING, .max = 64},
};

static gint64
get_mode(TwSettings *settings)
{
	gint64 mode = tw_settings_get_int(settings, "mode");
	gboolean manual = tw_settings_get_int(settings, "validation") != TW_VALIDATION_NONE ||
			  tw_settings_get_bool(settings, "iolink-manual");
	return mode == TW_PORT_MODE_IOLINK && manual ? MODE_MANUAL : mode;
}

static gint64
get_iq_mode(TwPort *port)
{
	gint64 mode = tw_settings_get_int(tw_port_get_settings(port), "pin2");
	gboolean readable = (tw_port_get_capabilities(port) & TW_PHY_CAN_READ_PIN2) != 0;
	return mode == TW_PIN2_INPUT && !readable ? IQ_NOT_SUPPORTED : mode;
}

static void
put_choice(GString *json, gsize field, gint64 value)
{
	tw_json_put_string(json, fields[field].name,
			   choices_get_name(fields[field].choices, value));
}

static void
put_id(GString *json, gsize field, gint64 id)
{
	if (id != 0)
		tw_json_put_int(json, fields[field].name, id);
}

gboolean
port_get_configuration(Request *request, GError **error)
{
	TwSettings *settings = tw_port_get_settings(request->port);
	gint64 mode = get_mode(settings);
	gint64 validation = tw_settings_get_int(settings, "validation");
	GString *json = g_string_new("{");
	put_choice(json, MODE, mode);
	if (mode == MODE_MANUAL)
		put_choice(json, VALIDATION, validation);
	if (mode == MODE_MANUAL && validation != TW_VALIDATION_NONE) {
		put_id(json, VENDOR_ID, tw_settings_get_int(settings, "vendor-id"));
		put_id(json, DEVICE_ID, tw_settings_get_int(settings, "device-id"));
	}
	if (mode == MODE_MANUAL || mode == TW_PORT_MODE_IOLINK)
		fields_put_time(json, "cycleTime", tw_settings_get_int(settings, "cycle-time-us"));
	put_choice(json, IQ, get_iq_mode(request->port));
	alias_put(json, request->port);
	tw_json_end_object(json);
	return request_reply(request, json);
}

/* A port that is manual already keeps what the request leaves out. */
static gboolean
check_validation(TwSettings *settings, const Given *given, GError **error)
{
	gboolean was_manual = get_mode(settings) == MODE_MANUAL;
	gboolean manual = given[MODE].node != NULL ? given[MODE].number == MODE_MANUAL : was_manual;
	gboolean checks = given[VALIDATION].number != TW_VALIDATION_NONE;
	if (!manual)
		return !checks || api_fail(error, API_INCOMPATIBLE,
					   "validationAndBackup needs the mode IOLINK_MANUAL");
	if (given[VALIDATION].node == NULL)
		return was_manual ||
		       api_fail(error, API_INCOMPLETE, "IOLINK_MANUAL needs validationAndBackup");
	gboolean same = given[VALIDATION].number == tw_settings_get_int(settings, "validation");
	gboolean has_ids = given[VENDOR_ID].node != NULL && given[DEVICE_ID].node != NULL;
	return !checks || has_ids || (was_manual && same) ||
	       api_fail(error, API_INCOMPLETE, "%s needs vendorId and deviceId",
			given[VALIDATION].text);
}

static gboolean
check_iq(TwPort *port, const Given *iq, GError **error)
{
	gboolean readable = (tw_port_get_capabilities(port) & TW_PHY_CAN_READ_PIN2) != 0;
	return iq->node == NULL || iq->number != TW_PIN2_INPUT || readable ||
	       api_fail(error, API_NOT_APPLICABLE, "port %u cannot read pin 2",
			tw_port_get_number(port));
}

static void
change_mode(TwChange *change, TwSettings *settings, gint64 mode)
{
	tw_change_set_int(change, settings, "mode",
			  mode == MODE_MANUAL ? TW_PORT_MODE_IOLINK : mode);
	if (mode == TW_PORT_MODE_IOLINK) {
		tw_change_set_int(change, settings, "validation", TW_VALIDATION_NONE);
		tw_change_set_int(change, settings, "iolink-manual", FALSE);
	}
}

gboolean
port_post_configuration(Request *request, GError **error)
{
	TwPort *port = request->port;
	TwSettings *settings = tw_port_get_settings(port);
	Given given[N_FIELDS];
	gint64 cycle_us = 0;
	if (!fields_read(request->body, "body", fields, given, error) ||
	    !check_validation(settings, given, error) || !check_iq(port, &given[IQ], error))
		return FALSE;
	if (given[CYCLE_TIME].node != NULL && !fields_read_time(given[CYCLE_TIME].node, "cycleTime",
								TW_CYCLE_MAX_US, &cycle_us, error))
		return FALSE;
	if (given[ALIAS].text != NULL &&
	    !alias_check(request->core, port, given[ALIAS].text, error))
		return FALSE;

	TwChange *change = tw_change_new(request->client);
	gint64 mode = given[MODE].node != NULL ? given[MODE].number : get_mode(settings);
	if (given[MODE].node != NULL)
		change_mode(change, settings, mode);
	if (mode == MODE_MANUAL && given[VALIDATION].node != NULL) {
		tw_change_set_int(change, settings, "validation", given[VALIDATION].number);
		if (given[VALIDATION].number == TW_VALIDATION_NONE)
			tw_change_set_int(change, settings, "iolink-manual", TRUE);
	}
	if (given[VENDOR_ID].node != NULL)
		tw_change_set_int(change, settings, "vendor-id", given[VENDOR_ID].number);
	if (given[DEVICE_ID].node != NULL)
		tw_change_set_int(change, settings, "device-id", given[DEVICE_ID].number);
	if (given[CYCLE_TIME].node != NULL)
		tw_change_set_int(change, settings, "cycle-time-us", cycle_us);
	if (given[IQ].node != NULL)
		tw_change_set_int(change, settings, "pin2",
				  given[IQ].number == IQ_NOT_SUPPORTED ? TW_PIN2_INPUT
								       : given[IQ].number);
	g_autofree char *alias = alias_get(port);
	if (given[ALIAS].text != NULL && !g_str_equal(given[ALIAS].text, alias))
		tw_change_set(change, settings, "alias", given[ALIAS].text);
	request->refusal = API_NOT_APPLICABLE;
	tw_change_commit(change, TW_DURATION_LIFETIME, request_finish, request);
	return TRUE;
}
