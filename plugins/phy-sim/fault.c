#include "fault.h"

const SimFault sim_faults[] = {
    {"none"},
    {"noise", .damage = SIM_DAMAGE_BITS, .damage_one_in = 10, .damage_in_a_row = 2},
    {"heavy-noise", .damage = SIM_DAMAGE_BITS, .damage_one_in = 4, .damage_in_a_row = G_MAXUINT},
    {"lost-octets", .damage = SIM_DAMAGE_OCTETS, .damage_one_in = 10, .damage_in_a_row = 2},
    {"short-circuit", TW_FAULT_CQ_SHORT},
    {"supply-short", TW_FAULT_US_SHORT},
    {"overload", TW_FAULT_US_OVERLOAD},
    {"undervoltage", TW_FAULT_US_LOW},
    {"ua-short", TW_FAULT_UA_SHORT},
    {"ua-overload", TW_FAULT_UA_OVERLOAD},
    {"ua-undervoltage", TW_FAULT_UA_LOW},
    {"overtemperature", TW_FAULT_TOO_HOT},
    {"dead-transceiver", TW_FAULT_PHY},
    {"slow-isdu", .isdu_delay = 4 * TW_S},
    {"endless-busy", .isdu_delay = TW_NEVER},
    {"bad-chkpdu", .bad_chkpdu = TRUE},
    {"event-storm", .event_storm = TRUE},
    {"invalid-data", .invalid_data = TRUE},
    {NULL},
};

const SimFault *
sim_fault_find(const char *name, GError **error)
{
	g_autoptr(GString) names = g_string_new(NULL);
	for (const SimFault *fault = sim_faults; fault->name != NULL; fault++) {
		if (g_ascii_strcasecmp(fault->name, name) == 0)
			return fault;
		g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", fault->name);
	}
	g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST, "\"%s\" is no fault; use one of %s", name,
		    names->str);
	return NULL;
}
