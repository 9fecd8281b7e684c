/* The codes in a fieldbus configuration, to and from settings. */
#include <triwire/plugin.h>

#define CYCLE_CODE_MAX	7
#define LENGTH_CODE_MAX 4

/* Lies outside every range, so that the change is refused like any other with a bad value. */
#define NO_SUCH_VALUE (-1)

static gint64
cycle_from_code(guint code)
{
	if (code > CYCLE_CODE_MAX)
		return NO_SUCH_VALUE;
	return code == 0 ? 0 : 1000 << code;
}

void
tw_port_get_config(TwPort *port, TwPortConfig *config)
{
	TwSettings *settings = tw_port_get_settings(port);
	gint64 cycle_us = tw_settings_get_int(settings, "cycle-time-us");

	*config = (TwPortConfig){
	    .mode = tw_settings_get_int(settings, "mode"),
	    .validation = tw_settings_get_int(settings, "validation"),
	    .failsafe = tw_settings_get_int(settings, "failsafe"),
	    .failsafe_pin4 = tw_settings_get_int(settings, "failsafe-pin4"),
	    .vendor_id = tw_settings_get_int(settings, "vendor-id"),
	    .device_id = tw_settings_get_int(settings, "device-id"),
	};
	while (config->cycle < CYCLE_CODE_MAX && cycle_from_code(config->cycle) < cycle_us)
		config->cycle++;
}

void
tw_change_set_port_config(TwChange *change,
			  TwPort *port,
			  const TwPortConfig *config,
			  TwPortConfigFields fields)
{
	const struct {
		TwPortConfigFields field;
		const char *key;
		gint64 value;
	} rows[] = {
	    {TW_PORT_CONFIG_MODE, "mode", config->mode},
	    {TW_PORT_CONFIG_CYCLE, "cycle-time-us", cycle_from_code(config->cycle)},
	    {TW_PORT_CONFIG_VALIDATION, "validation", config->validation},
	    {TW_PORT_CONFIG_VENDOR_ID, "vendor-id", config->vendor_id},
	    {TW_PORT_CONFIG_DEVICE_ID, "device-id", config->device_id},
	    {TW_PORT_CONFIG_FAILSAFE, "failsafe", config->failsafe},
	    {TW_PORT_CONFIG_FAILSAFE_PIN4, "failsafe-pin4", config->failsafe_pin4},
	};

	for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
		if (fields & rows[i].field)
			tw_change_set_int(change, tw_port_get_settings(port), rows[i].key,
					  rows[i].value);
	}
}

guint8
tw_core_get_access_code(TwCore *core)
{
	gint64 rights = tw_settings_get_int(tw_core_get_settings(core), "access-rights");

	return MIN(rights, TW_ACCESS_CODE_KEEP);
}

void
tw_change_set_access_code(TwChange *change, TwCore *core, guint8 code)
{
	if (code != TW_ACCESS_CODE_KEEP)
		tw_change_set_int(change, tw_core_get_settings(core), "access-rights",
				  code < TW_ACCESS_CODE_KEEP ? code : NO_SUCH_VALUE);
}

guint
tw_data_length_from_code(guint code)
{
	return code <= LENGTH_CODE_MAX ? 2U << code : 0;
}

guint8
tw_data_length_to_code(guint length)
{
	guint8 code = 0;

	while (code < LENGTH_CODE_MAX && tw_data_length_from_code(code) < length)
		code++;
	return code;
}

void
tw_swap_words(guint8 *octets, gsize length)
{
	for (gsize i = 0; i + 1 < length; i += 2) {
		guint8 first = octets[i];

		octets[i] = octets[i + 1];
		octets[i + 1] = first;
	}
}
