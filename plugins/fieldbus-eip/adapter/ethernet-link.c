/* The Ethernet Link object: the host's interface that the request came through. */
#include "router.h"
#include "session.h"

enum {
	ATTRIBUTE_SPEED = 1,
	ATTRIBUTE_FLAGS,
	ATTRIBUTE_MAC,
	ATTRIBUTE_INTERFACE_COUNTERS,
	ATTRIBUTE_MEDIA_COUNTERS,
	ATTRIBUTE_CONTROL,
	ATTRIBUTE_TYPE,
	ATTRIBUTE_STATE,
	ATTRIBUTE_ADMIN_STATE,
	ATTRIBUTE_LABEL,
	ATTRIBUTE_CAPABILITY,
};

enum {
	FLAG_LINK_UP = 1 << 0,
	FLAG_FULL_DUPLEX = 1 << 1,
	FLAG_NEGOTIATED = 3 << 2,
	FLAG_FORCED = 4 << 2,
	CONTROL_NEGOTIATE = 1 << 0,
	CONTROL_FULL_DUPLEX = 1 << 1,
	STATE_ENABLED = 1,
	STATE_DISABLED = 2,
	CAPABILITY_NEGOTIATE = 1 << 1,
};

static guint32
flags(const TwNetwork *link)
{
	guint32 negotiation = !link->negotiates ? FLAG_FORCED : link->link_up ? FLAG_NEGOTIATED : 0;
	return (link->link_up ? FLAG_LINK_UP : 0) | (link->full_duplex ? FLAG_FULL_DUPLEX : 0) |
	       negotiation;
}

static void
put_counters(GByteArray *out, const guint32 *values, gsize count)
{
	for (gsize i = 0; i < count; i++)
		eip_put32(out, values[i]);
}

/* The zeros are what Linux does not count apart. */
static void
put_interface_counters(GByteArray *out, const TwLinkCounters *c)
{
	const guint32 in[] = {c->rx_octets,    c->rx_packets - c->rx_multicast,
			      c->rx_multicast, c->rx_dropped,
			      c->rx_errors,    c->rx_unknown_protocol};
	const guint32 sent[] = {c->tx_octets, c->tx_packets, 0, c->tx_dropped, c->tx_errors};
	put_counters(out, in, G_N_ELEMENTS(in));
	put_counters(out, sent, G_N_ELEMENTS(sent));
}

static void
put_media_counters(GByteArray *out, const TwLinkCounters *c)
{
	const guint32 values[] = {
	    c->rx_alignment_errors, c->rx_crc_errors,
	    c->tx_collisions,	    0,
	    c->tx_heartbeat_errors, 0,
	    c->tx_late_collisions,  c->tx_aborted,
	    c->tx_fifo_errors,	    c->tx_carrier_errors,
	    c->rx_length_errors,    c->rx_fifo_errors,
	};
	put_counters(out, values, G_N_ELEMENTS(values));
}

static void
put_control(GByteArray *out, const TwNetwork *link)
{
	guint16 forced = link->full_duplex ? CONTROL_FULL_DUPLEX : 0;
	eip_put16(out, link->negotiates ? CONTROL_NEGOTIATE : forced);
	eip_put16(out, link->negotiates ? 0 : MIN(link->speed_mbit, G_MAXUINT16));
}

static void
put_capability(GByteArray *out, const TwNetwork *link)
{
	static const struct {
		TwLinkModes mode;
		guint16 speed;
		guint8 full_duplex;
	} modes[] = {
	    {TW_LINK_10_HALF, 10, 0},	{TW_LINK_10_FULL, 10, 1},     {TW_LINK_100_HALF, 100, 0},
	    {TW_LINK_100_FULL, 100, 1}, {TW_LINK_1000_HALF, 1000, 0}, {TW_LINK_1000_FULL, 1000, 1},
	};
	eip_put32(out, link->supported & TW_LINK_NEGOTIATION ? CAPABILITY_NEGOTIATE : 0);
	gsize count_at = out->len;
	eip_put8(out, 0);
	for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
		if (!(link->supported & modes[i].mode))
			continue;
		eip_put16(out, modes[i].speed);
		eip_put8(out, modes[i].full_duplex);
		out->data[count_at]++;
	}
}

static CipStatus
put_attribute(GByteArray *out, const TwNetwork *link, guint32 attribute)
{
	switch (attribute) {
	case ATTRIBUTE_SPEED:
		eip_put32(out, link->speed_mbit);
		break;
	case ATTRIBUTE_FLAGS:
		eip_put32(out, flags(link));
		break;
	case ATTRIBUTE_MAC:
		g_byte_array_append(out, link->mac, sizeof link->mac);
		break;
	case ATTRIBUTE_INTERFACE_COUNTERS:
		put_interface_counters(out, &link->counters);
		break;
	case ATTRIBUTE_MEDIA_COUNTERS:
		put_media_counters(out, &link->counters);
		break;
	case ATTRIBUTE_CONTROL:
		put_control(out, link);
		break;
	case ATTRIBUTE_TYPE:
		eip_put8(out, link->medium); /* TwMedium has CIP's numbers */
		break;
	case ATTRIBUTE_STATE:
	case ATTRIBUTE_ADMIN_STATE:
		eip_put8(out, link->enabled ? STATE_ENABLED : STATE_DISABLED);
		break;
	case ATTRIBUTE_LABEL:
		eip_put_short_string(out, link->interface);
		break;
	case ATTRIBUTE_CAPABILITY:
		put_capability(out, link);
		break;
	default:
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	}
	return CIP_OK;
}

static CipStatus
get(CipCall *call, guint32 attribute)
{
	TwNetwork link;
	tw_network_read(call->origin->session->local, &link);
	return put_attribute(call->reply, &link, attribute);
}

const CipClass cip_ethernet_link_class = {
    .code = CIP_CLASS_ETHERNET_LINK,
    .revision = 4,
    .last_attribute = ATTRIBUTE_CAPABILITY,
    .all = (const guint16[]){1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0},
    .get = get,
};
