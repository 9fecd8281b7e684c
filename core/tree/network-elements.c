/* The host's network values, which are read afresh each time. */
#include "elements.h"

#include <string.h>

static const TwChoice address_sources[] = {{"Static IP", 0}, {"DHCP", 1}, {NULL}};

static void
format_mac(char text[18], const guint8 *mac, char separator)
{
	for (int i = 0; i < 6; i++) {
		g_snprintf(&text[3 * i], 3, "%02X", mac[i]);
		text[3 * i + 2] = i < 5 ? separator : '\0';
	}
}

void
tw_tree_identify(TwTree *tree)
{
	static const guint8 none[6];
	TwNetwork network;
	if (tw_network_read(0, &network) && memcmp(network.mac, none, sizeof(none)) != 0) {
		format_mac(tree->identifier, network.mac, '-');
		return;
	}
	/* clients want the shape of a MAC address, so give a locally administered one */
	guint64 serial = g_ascii_strtoull(tw_core_get_serial_number(tree->core), NULL, 10);
	guint8 mac[] = {0x02, serial >> 32, serial >> 24, serial >> 16, serial >> 8, serial};
	format_mac(tree->identifier, mac, '-');
}

static TwCode
get_mac(GString *json, gpointer address)
{
	TwNetwork network;
	if (!tw_network_read(GPOINTER_TO_UINT(address), &network))
		return TW_CODE_UNAVAILABLE;
	char text[18];
	format_mac(text, network.mac, ':');
	tw_json_string(json, text);
	return TW_CODE_OK;
}

static TwCode
get_dotted(GString *json, gpointer address, gsize offset)
{
	TwNetwork network;
	if (!tw_network_read(GPOINTER_TO_UINT(address), &network))
		return TW_CODE_UNAVAILABLE;
	guint32 value = G_STRUCT_MEMBER(guint32, &network, offset);
	g_autofree char *text = g_strdup_printf("%u.%u.%u.%u", value >> 24, value >> 16 & 0xFF,
						value >> 8 & 0xFF, value & 0xFF);
	tw_json_string(json, text);
	return TW_CODE_OK;
}

static TwCode
get_address(GString *json, gpointer address)
{
	return get_dotted(json, address, offsetof(TwNetwork, address));
}

static TwCode
get_mask(GString *json, gpointer address)
{
	return get_dotted(json, address, offsetof(TwNetwork, mask));
}

static TwCode
get_gateway(GString *json, gpointer address)
{
	return get_dotted(json, address, offsetof(TwNetwork, gateway));
}

static TwCode
get_dhcp(GString *json, gpointer address)
{
	TwNetwork network;
	if (!tw_network_read(GPOINTER_TO_UINT(address), &network))
		return TW_CODE_UNAVAILABLE;
	tw_json_int(json, network.dhcp != 0);
	return TW_CODE_OK;
}

static void
refuse_change(TwCall *call, JsonObject *arguments, gpointer address)
{
	tw_call_fail(call, TW_CODE_FORBIDDEN, "the network is the host's; change it there");
}

/* @ip is in host order, or 0 for the host's main address. */
static void
add_network(TwInstance *instance, const char *address, guint32 ip)
{
	static const TwElementSpec structure = {.profiles = "network"};
	static const TwElementRow rows[] = {
	    {"macaddress", TW_PARAMETER(STRING, get_mac)},
	    {"ipaddress", TW_PARAMETER(STRING, get_address)},
	    {"subnetmask", TW_PARAMETER(STRING, get_mask)},
	    {"ipdefaultgateway", TW_PARAMETER(STRING, get_gateway)},
	    {"dhcp", TW_PARAMETER(ENUM, get_dhcp, .choices = address_sources)},
	    {"setblock", TW_SERVICE(refuse_change)},
	    {NULL},
	};
	TwElement *network = tw_tree_insert(instance, &structure, NULL, address);
	if (network != NULL)
		tw_element_add_rows(network, rows, GUINT_TO_POINTER(ip));
}

void
tw_tree_add_default_network(TwTree *tree, const char *address)
{
	add_network(tree->core->instance, address, 0);
}

void
tw_tree_add_network(TwInstance *instance,
		    TwSettings *settings,
		    const char *key,
		    const char *address)
{
	g_autoptr(GPtrArray) listeners = tw_settings_get_addresses(settings, key);
	GInetAddress *first =
	    listeners->len > 0 ? g_inet_socket_address_get_address(listeners->pdata[0]) : NULL;
	guint32 ip = 0;
	if (first != NULL && g_inet_address_get_family(first) == G_SOCKET_FAMILY_IPV4)
		memcpy(&ip, g_inet_address_to_bytes(first), sizeof(ip));

	g_autoptr(GRWLockWriterLocker) locker =
	    g_rw_lock_writer_locker_new(&instance->core->tree->lock);
	add_network(instance, address, GUINT32_FROM_BE(ip));
}
