/* The TCP/IP Interface object. Addresses and names are the host's, and read-only here. */
#include "class1.h"
#include "session.h"

#include <unistd.h>

enum {
	ATTRIBUTE_STATUS = 1,
	ATTRIBUTE_CAPABILITY,
	ATTRIBUTE_CONTROL,
	ATTRIBUTE_LINK,
	ATTRIBUTE_CONFIGURATION,
	ATTRIBUTE_HOST_NAME,
	ATTRIBUTE_SAFETY_NUMBER,
	ATTRIBUTE_TTL,
	ATTRIBUTE_MULTICAST,
	ATTRIBUTE_CONFLICT_DETECTION,
	ATTRIBUTE_LAST_CONFLICT,
	ATTRIBUTE_QUICK_CONNECT,
	ATTRIBUTE_INACTIVITY,
};

enum {
	STATUS_CONFIGURED = 1,
	CAPABILITY_DHCP = 1 << 2,
	CONTROL_STATIC = 0,
	CONTROL_DHCP = 2,
	DOMAIN_MAX = 48,
	HOST_NAME_LIMIT = 64,
	SAFETY_NUMBER_SIZE = 6,
	LAST_CONFLICT_SIZE = 35,
};

static CipStatus
put_attribute(CipCall *call, const TwNetwork *network, guint32 attribute)
{
	static const guint8 link[] = {2, 0, 0x20, CIP_CLASS_ETHERNET_LINK, 0x24, 1};
	GByteArray *out = call->reply;
	char host[HOST_NAME_LIMIT + 2] = "";
	switch (attribute) {
	case ATTRIBUTE_STATUS:
		eip_put32(out, network->address != 0 ? STATUS_CONFIGURED : 0);
		break;
	case ATTRIBUTE_CAPABILITY:
		eip_put32(out, CAPABILITY_DHCP);
		break;
	case ATTRIBUTE_CONTROL:
		eip_put32(out, network->dhcp ? CONTROL_DHCP : CONTROL_STATIC);
		break;
	case ATTRIBUTE_LINK:
		g_byte_array_append(out, link, sizeof link);
		break;
	case ATTRIBUTE_CONFIGURATION:
		eip_put32(out, network->address);
		eip_put32(out, network->mask);
		eip_put32(out, network->gateway);
		eip_put32(out, network->name_servers[0]);
		eip_put32(out, network->name_servers[1]);
		eip_put_padded_string(out, network->domain, DOMAIN_MAX);
		break;
	case ATTRIBUTE_HOST_NAME:
		gethostname(host, sizeof host - 1);
		eip_put_padded_string(out, host, HOST_NAME_LIMIT);
		break;
	case ATTRIBUTE_SAFETY_NUMBER:
		eip_put_zeros(out, SAFETY_NUMBER_SIZE);
		break;
	case ATTRIBUTE_TTL:
		eip_put8(out, tw_settings_get_int(call->adapter->settings, "multicast-ttl"));
		break;
	case ATTRIBUTE_MULTICAST:
		eip_put16(out, 0); /* by the formula */
		eip_put16(out, EIP_MULTICAST_GROUPS);
		eip_put32(out, eip_first_group(network));
		break;
	case ATTRIBUTE_CONFLICT_DETECTION:
	case ATTRIBUTE_QUICK_CONNECT:
		eip_put8(out, 0);
		break;
	case ATTRIBUTE_LAST_CONFLICT:
		eip_put_zeros(out, LAST_CONFLICT_SIZE);
		break;
	case ATTRIBUTE_INACTIVITY:
		eip_put16(out,
			  tw_settings_get_int(call->adapter->settings, "inactivity-timeout-s"));
		break;
	default:
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	}
	return CIP_OK;
}

static CipStatus
get(CipCall *call, guint32 attribute)
{
	/* These two only fill their places in Get_Attributes_All. */
	if (attribute == ATTRIBUTE_SAFETY_NUMBER || attribute == ATTRIBUTE_QUICK_CONNECT)
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	TwNetwork network;
	tw_network_read(call->origin->session->local, &network);
	return put_attribute(call, &network, attribute);
}

static gboolean
set(CipCall *call)
{
	if (call->target.attribute == ATTRIBUTE_TTL)
		cip_call_store_setting(call, "multicast-ttl", 1);
	else if (call->target.attribute == ATTRIBUTE_INACTIVITY)
		cip_call_store_setting(call, "inactivity-timeout-s", 2);
	else
		return FALSE;
	return TRUE;
}

static gboolean
serve(CipCall *call)
{
	if (call->service != CIP_GET_ATTRIBUTES_ALL || call->target.instance == 0)
		return FALSE;
	TwNetwork network;
	tw_network_read(call->origin->session->local, &network);
	for (guint32 attribute = ATTRIBUTE_STATUS; attribute <= ATTRIBUTE_INACTIVITY; attribute++)
		put_attribute(call, &network, attribute);
	cip_call_finish(call, CIP_OK);
	return TRUE;
}

const CipClass cip_tcp_ip_class = {
    .code = CIP_CLASS_TCP_IP,
    .revision = 4,
    .last_attribute = ATTRIBUTE_INACTIVITY,
    .get = get,
    .set = set,
    .serve = serve,
};
