/* The QoS object. Its attributes are settings. */
#include "router.h"

#define ATTRIBUTE_VLAN_TAGS 1

static const char *const keys[] = {
    [2] = "dscp-ptp-event", [3] = "dscp-ptp-general", [4] = "dscp-urgent",   [5] = "dscp-scheduled",
    [6] = "dscp-high",	    [7] = "dscp-low",	      [8] = "dscp-explicit",
};

static const char *
key_of(guint32 attribute)
{
	return attribute < G_N_ELEMENTS(keys) ? keys[attribute] : NULL;
}

static CipStatus
get(CipCall *call, guint32 attribute)
{
	if (attribute == ATTRIBUTE_VLAN_TAGS)
		eip_put8(call->reply, 0);
	else if (key_of(attribute) != NULL)
		eip_put8(call->reply,
			 tw_settings_get_int(call->adapter->settings, keys[attribute]));
	else
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	return CIP_OK;
}

static gboolean
set(CipCall *call)
{
	const char *key = key_of(call->target.attribute);
	if (key != NULL)
		cip_call_store_setting(call, key, 1);
	return key != NULL;
}

const CipClass cip_qos_class = {
    .code = CIP_CLASS_QOS,
    .revision = 1,
    .last_attribute = G_N_ELEMENTS(keys) - 1,
    .all = (const guint16[]){1, 2, 3, 4, 5, 6, 7, 8, 0},
    .get = get,
    .set = set,
};
