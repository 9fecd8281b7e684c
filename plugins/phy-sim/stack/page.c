/* The Direct Parameter pages and the master's commands. */
#include "private.h"

enum {
	MASTER_COMMAND = 0x00,
	MASTER_CYCLE_TIME = 0x01,
	MIN_CYCLE_TIME = 0x02,
	M_SEQUENCE_CAPABILITY = 0x03,
	REVISION_ID = 0x04,
	PROCESS_DATA_IN = 0x05,
	PROCESS_DATA_OUT = 0x06,
	VENDOR_ID = 0x07,
	DEVICE_ID = 0x09,
	SYSTEM_COMMAND = 0x0F,
};

enum {
	FALLBACK = 0x5A,
	DEVICE_IDENT = 0x96,
	DEVICE_STARTUP = 0x97,
	PROCESS_DATA_OUTPUT_OPERATE = 0x98,
	DEVICE_OPERATE = 0x99,
	DEVICE_PREOPERATE = 0x9A,
};

static guint8
encode_cycle(guint32 us)
{
	if (us == 0)
		return 0;
	if (us <= 6300)
		return MAX(4, (us + 99) / 100);
	if (us <= 31600)
		return 0x40 | (MAX(us, 6400) - 6400 + 399) / 400;
	return 0x80 | (CLAMP(us, 32000, 132800) - 32000 + 1599) / 1600;
}

static guint8
encode_length(guint bits)
{
	return bits <= 16 ? bits : 0x80 | (bits - 1) / 8;
}

static void
show_identity(SimDevice *device)
{
	device->page[REVISION_ID] = device->revision;
	sim_put_integer(device->page + DEVICE_ID, 3, device->device_id);
}

void
sim_page_init(SimDevice *device)
{
	const SimDescription *description = device->description;
	guint8 *page = device->page;
	memset(page, 0, PAGE_SIZE_OCTETS);
	page[MIN_CYCLE_TIME] = encode_cycle(description->min_cycle_us);
	page[M_SEQUENCE_CAPABILITY] = description->capability;
	page[PROCESS_DATA_IN] =
	    encode_length(description->pdin_bits) | (description->sio ? 0x40 : 0);
	page[PROCESS_DATA_OUT] = encode_length(description->pdout_bits);
	sim_put_integer(page + VENDOR_ID, 2, description->vendor_id);
	device->revision = description->revision;
	device->device_id = description->device_id;
	show_identity(device);
}

/* Takes on as much of the identity that the master wrote as it can, and shows the result. */
static void
check_identity(SimDevice *device)
{
	const SimDescription *description = device->description;
	const guint8 *id = device->page + DEVICE_ID;
	guint32 wanted = id[0] << 16 | id[1] << 8 | id[2];

	device->device_id = description->device_id;
	for (guint i = 0; i < description->n_additional_ids; i++) {
		if (description->additional_ids[i] == wanted)
			device->device_id = wanted;
	}
	gboolean as_v1_0 =
	    description->acts_as_v1_0 && device->page[REVISION_ID] == TW_REVISION_1_0;
	device->revision = as_v1_0 ? TW_REVISION_1_0 : description->revision;
	show_identity(device);
}

static void
run_master_command(SimDevice *device, guint8 command)
{
	gboolean modern = device->description->revision != TW_REVISION_1_0;
	switch (command) {
	case FALLBACK:
		sim_device_enter(device, SIM_STATE_SIO);
		break;
	case DEVICE_IDENT:
		if (modern && device->state == SIM_STATE_STARTUP)
			check_identity(device);
		break;
	case DEVICE_STARTUP:
		sim_device_enter(device, SIM_STATE_STARTUP);
		break;
	case DEVICE_PREOPERATE:
		if (modern)
			sim_device_enter(device, SIM_STATE_PREOPERATE);
		break;
	case DEVICE_OPERATE:
		if (device->state != SIM_STATE_OPERATE)
			sim_device_enter(device, SIM_STATE_OPERATE);
		device->pd.out_valid = FALSE;
		break;
	case PROCESS_DATA_OUTPUT_OPERATE:
		device->pd.out_valid = device->state == SIM_STATE_OPERATE;
		break;
	default:
		break;
	}
}

/* The octet of page 2 at @address, or NULL if the device has nothing there. */
static guint8 *
page_2_octet(SimDevice *device, guint address, SimAccess access)
{
	const SimParameter *parameter = sim_parameters_find(device, INDEX_PAGE_2);
	guint from_end = 2 * PAGE_SIZE_OCTETS - address;
	if (parameter == NULL || !(parameter->access & access) || from_end > parameter->length)
		return NULL;
	return sim_parameters_slot(device, parameter) + 1 + parameter->length - from_end;
}

/* Like real devices, it fills a long OD with the following addresses. */
void
sim_page_read(SimDevice *device, guint address, guint8 *od, guint length)
{
	for (guint i = 0; i < length && address < 2 * PAGE_SIZE_OCTETS; i++, address++) {
		const guint8 *octet = address < PAGE_SIZE_OCTETS
					  ? &device->page[address]
					  : page_2_octet(device, address, SIM_READ);
		od[i] = octet != NULL ? *octet : 0;
	}
}

void
sim_page_write(SimDevice *device, guint address, guint8 value)
{
	gboolean identity =
	    address == REVISION_ID || (address >= DEVICE_ID && address < DEVICE_ID + 3);
	gboolean negotiating =
	    device->state == SIM_STATE_STARTUP && device->description->revision != TW_REVISION_1_0;

	if (address == MASTER_COMMAND) {
		run_master_command(device, value);
	} else if (address == MASTER_CYCLE_TIME || (identity && negotiating)) {
		device->page[address] = value;
	} else if (address == SYSTEM_COMMAND) {
		sim_system_command(device, value);
		sim_device_finish_reset(device);
	} else if (address >= PAGE_SIZE_OCTETS) {
		guint8 *octet = page_2_octet(device, address, SIM_WRITE);
		if (octet != NULL)
			*octet = value;
	}
}
