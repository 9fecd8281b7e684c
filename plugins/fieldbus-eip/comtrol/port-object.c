/* The Port object (manual 3.8): a backplane, and the Ethernet port. */
#include "adapter/session.h"
#include "classes.h"

enum {
	BACKPLANE = 1,
	ETHERNET,
};

enum {
	ATTRIBUTE_TYPE = 1,
	ATTRIBUTE_NUMBER = 2,
	ATTRIBUTE_OBJECT = 3,
	ATTRIBUTE_NAME = 4,
	ATTRIBUTE_NODE = 7,
	CLASS_LAST_CLASS_ATTRIBUTE = 6,
	CLASS_ENTRY_PORT = 8,
	CLASS_ALL_PORTS = 9,
};

#define EXTENDED_LINK 0x10 /* in a port segment */

/* An instance's port number is its own. */
static const struct {
	guint16 type;
	guint8 class_code;
	const char *name;
} ports[] = {
    [BACKPLANE] = {1, 0x64, "Backplane"},
    [ETHERNET] = {4, CIP_CLASS_TCP_IP, "Ethernet/IP Port"},
};

static guint32
next_instance(EipAdapter *adapter, guint32 after)
{
	return after < ETHERNET ? after + 1 : 0;
}

static void
put_node(CipCall *call)
{
	if (call->target.instance == BACKPLANE) {
		eip_put8(call->reply, BACKPLANE);
		eip_put8(call->reply, 0);
		return;
	}
	EipAddressText address = eip_address_text(call->origin->session->local);
	eip_put8(call->reply, EXTENDED_LINK | ETHERNET);
	eip_put_short_string(call->reply, address.text);
	eip_put_zeros(call->reply, strlen(address.text) % 2);
}

static CipStatus
get(CipCall *call, guint32 attribute)
{
	guint32 instance = call->target.instance;
	switch (attribute) {
	case ATTRIBUTE_TYPE:
		eip_put16(call->reply, ports[instance].type);
		break;
	case ATTRIBUTE_NUMBER:
		eip_put16(call->reply, instance);
		break;
	case ATTRIBUTE_OBJECT: {
		const guint8 path[] = {0x20, ports[instance].class_code, 0x24, 1};
		eip_put16(call->reply, sizeof path / 2);
		g_byte_array_append(call->reply, path, sizeof path);
		break;
	}
	case ATTRIBUTE_NAME:
		eip_put_short_string(call->reply, ports[instance].name);
		break;
	case ATTRIBUTE_NODE:
		put_node(call);
		break;
	default:
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	}
	return CIP_OK;
}

static CipStatus
get_class(CipCall *call, guint32 attribute)
{
	switch (attribute) {
	case CLASS_LAST_CLASS_ATTRIBUTE:
		eip_put16(call->reply, CLASS_ALL_PORTS);
		break;
	case CLASS_ENTRY_PORT:
		eip_put16(call->reply, ETHERNET);
		break;
	case CLASS_ALL_PORTS:
		for (guint i = 0; i < G_N_ELEMENTS(ports); i++) {
			eip_put16(call->reply, ports[i].type);
			eip_put16(call->reply, i);
		}
		break;
	default:
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	}
	return CIP_OK;
}

static gboolean
serve(CipCall *call)
{
	if (call->target.instance != 0 || call->service != CIP_GET_ATTRIBUTES_ALL)
		return FALSE;
	eip_put16(call->reply, comtrol_port_class.revision);
	eip_put16(call->reply, ETHERNET); /* the last instance */
	eip_put16(call->reply, ETHERNET); /* and how many there are */
	get_class(call, CLASS_ENTRY_PORT);
	cip_call_finish(call, get_class(call, CLASS_ALL_PORTS));
	return TRUE;
}

const CipClass comtrol_port_class = {
    .code = 0xF4,
    .revision = 1,
    .last_attribute = ATTRIBUTE_NODE,
    .all = (const guint16[]){ATTRIBUTE_TYPE, ATTRIBUTE_NUMBER, ATTRIBUTE_OBJECT, ATTRIBUTE_NAME,
			     ATTRIBUTE_NODE, 0},
    .next_instance = next_instance,
    .get = get,
    .get_class = get_class,
    .serve = serve,
};
