#include "device.h"

#include <string.h>

void
seal(guint8 *octets, gsize length, gsize at)
{
	guint8 sum = 0x52;
	guint d[8];
	octets[at] &= 0xC0;
	for (gsize i = 0; i < length; i++)
		sum ^= octets[i];
	for (guint i = 0; i < 8; i++)
		d[i] = sum >> i & 1;
	octets[at] |= (d[7] ^ d[5] ^ d[3] ^ d[1]) << 5 | (d[6] ^ d[4] ^ d[2] ^ d[0]) << 4 |
		      (d[7] ^ d[6]) << 3 | (d[5] ^ d[4]) << 2 | (d[3] ^ d[2]) << 1 | (d[1] ^ d[0]);
}

static guint8
length_octet(guint octets)
{
	return octets <= 2 ? octets * 8 : 0x80 | (octets - 1);
}

static void
set_id(Device *device, guint32 id)
{
	device->page[9] = id >> 16;
	device->page[10] = id >> 8;
	device->page[11] = id;
}

Device *
device_new(Shape shape)
{
	Device *device = g_new0(Device, 1);
	device->shape = shape;
	device->rate = TW_RATE_COM2;
	device->page[3] = shape.code << 1 | 1;
	device->page[4] = shape.legacy ? 0x10 : 0x11;
	device->page[5] = length_octet(shape.in);
	device->page[6] = length_octet(shape.out);
	device->page[7] = DEVICE_VENDOR >> 8;
	device->page[8] = DEVICE_VENDOR & 0xFF;
	set_id(device, DEVICE_ID);
	device->queue = g_array_new(FALSE, FALSE, sizeof(guint32));
	device->objects = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_bytes_unref);
	device->request = g_byte_array_new();
	device->response = g_byte_array_new();
	device->forced = g_byte_array_new();
	device->storage_commands = g_string_new(NULL);
	return device;
}

void
device_free(Device *device)
{
	g_array_unref(device->queue);
	g_hash_table_unref(device->objects);
	g_byte_array_unref(device->request);
	g_byte_array_unref(device->response);
	g_byte_array_unref(device->forced);
	g_string_free(device->storage_commands, TRUE);
	g_free(device);
}

gboolean
device_is_interleaved(const Device *device)
{
	return device->shape.type == 1 && device->shape.in + device->shape.out > 0;
}

static gboolean
is_legacy(const Device *device)
{
	return device->page[4] == 0x10;
}

static void
restart(Device *device, DeviceMode mode)
{
	device->mode = mode;
	device->out_valid = FALSE;
	device->told_invalid = FALSE;
	device->receiving = FALSE;
	device->flag &= !is_legacy(device);
	g_byte_array_set_size(device->response, 0);
}

void
device_wake(Device *device)
{
	if (!device->unplugged && device->mode == DEVICE_SIO)
		restart(device, DEVICE_STARTUP);
}

void
device_power_cycle(Device *device)
{
	restart(device, DEVICE_SIO);
	memset(device->out, 0, TW_PD_MAX);
}

void
device_raise(Device *device, guint8 qualifier, guint16 code)
{
	guint32 event = (guint32)qualifier << 16 | code;
	g_array_append_val(device->queue, event);
}

static void
load_events(Device *device)
{
	if (device->flag || device->mode < DEVICE_PREOPERATE)
		return;
	while (device->storm && device->queue->len < 6)
		device_raise(device, 0x54,
			     is_legacy(device) ? 1 : 0x1800 + device->storm_count++ % 256);

	guint count = MIN(device->queue->len, is_legacy(device) ? 1 : 6);
	const guint32 *events = (guint32 *)device->queue->data;
	if (is_legacy(device)) {
		device->flag = count > 0 || device->in_invalid != device->told_invalid;
		device->told_invalid = device->in_invalid;
		device->memory[0] =
		    (device->in_invalid ? 0x40 : 0) | (count > 0 ? events[0] & 0x1F : 0);
	} else if (count > 0) {
		device->flag = TRUE;
		device->memory[0] = 0x80;
		/* a lone event takes the last slot, so that the master has to skip the others */
		for (guint i = 0; i < count; i++) {
			guint slot = count == 1 ? 5 : i;
			device->memory[0] |= 1 << slot;
			for (guint k = 0; k < 3; k++)
				device->memory[1 + 3 * slot + k] = events[i] >> (16 - 8 * k);
		}
	}
	if (count > 0)
		g_array_remove_range(device->queue, 0, count);
}

static void
notify(Device *device)
{
	if (device->watch != NULL)
		device->watch(device, device->watch_data);
}

static void
master_command(Device *device, guint8 command)
{
	const guint8 *written = device->written;
	guint32 id = written[9] << 16 | written[10] << 8 | written[11];
	switch (command) {
	case 0x5A:
		device->mode = DEVICE_SIO; /* the outputs stay on for as long as it takes */
		break;
	case 0x95:
		g_assert_false(device->shape.legacy);
		break;
	case 0x96:
		g_assert_false(device->shape.legacy);
		if (id != 0 && id == device->older_id)
			set_id(device, id);
		if (written[4] == 0x10 && device->can_be_legacy)
			device->page[4] = 0x10;
		break;
	case 0x97:
		restart(device, DEVICE_STARTUP);
		break;
	case 0x98:
		g_assert_cmpint(device->mode, ==, DEVICE_OPERATE);
		device->out_valid = TRUE;
		break;
	case 0x99:
		device->mode = DEVICE_OPERATE;
		device->out_valid = FALSE;
		break;
	case 0x9A:
		g_assert_false(is_legacy(device));
		device->mode = DEVICE_PREOPERATE;
		break;
	default:
		g_assert_not_reached();
	}
	notify(device);
}

static void
write_od(Device *device, guint8 mc, const guint8 *od, guint size)
{
	guint address = mc & 0x1F;
	switch (mc >> 5 & 3) {
	case 1:
		if (address == 0)
			master_command(device, od[0]);
		else if (address < 16)
			device->written[address] = od[0];
		else
			device->page[address] = od[0];
		break;
	case 2:
		g_assert_cmpuint(address, ==, 0);
		device->flag = FALSE;
		break;
	case 3:
		device_isdu_write(device, address, od, size);
		break;
	default:
		g_assert_not_reached();
	}
}

static void
read_od(Device *device, guint8 mc, guint8 *od, guint size)
{
	guint address = mc & 0x1F;
	memset(od, 0xEE, size); /* the master must ignore all but the first */
	switch (mc >> 5 & 3) {
	case 1:
		od[0] = device->page[address];
		break;
	case 2:
		g_assert_cmpuint(address, <, sizeof device->memory);
		od[0] = device->memory[address];
		break;
	case 3:
		device_isdu_read(device, address, od, size);
		break;
	default:
		g_assert_not_reached();
	}
}

static void
latch(Device *device)
{
	memcpy(device->latched, device->in, TW_PD_MAX);
	device->latched_invalid = device->in_invalid;
}

static void
take_outputs(Device *device, guint offset, const guint8 *octets, guint length)
{
	if (length == 0)
		return;
	memcpy(device->arriving + offset, octets, length);
	if (offset + length < device->shape.out)
		return;
	memcpy(device->out, device->arriving, device->shape.out);
	notify(device);
}

static gsize
exchange_pair(Device *device, const guint8 *message, guint8 *reply)
{
	guint offset = message[0] & 0x1F;
	gboolean read = (message[0] & 0x80) != 0;
	g_assert_cmpuint(offset % 2, ==, 0);
	g_assert_cmpuint(offset, <, read ? device->shape.in : device->shape.out);
	if (!read) {
		take_outputs(device, offset, message + 2, 2);
		return 0;
	}
	if (offset == 0)
		latch(device);
	memcpy(reply, device->latched + offset, 2);
	return 2;
}

static Shape
present_shape(const Device *device)
{
	static const guint od[] = {1, 2, 8, 32};
	guint code = device->mode == DEVICE_PREOPERATE ? device->page[3] >> 4 & 3 : 0;
	if (device->mode != DEVICE_OPERATE)
		return (Shape){.type = code > 0, .od = od[code]};
	if (device_is_interleaved(device))
		return (Shape){.type = 1, .od = 2};
	return device->shape;
}

gsize
device_exchange(Device *device, TwRate rate, const guint8 *message, gsize length, guint8 *reply)
{
	guint8 copy[TW_MESSAGE_MAX];
	if (device->unplugged || device->mode == DEVICE_SIO || rate != device->rate || length < 2)
		return 0;
	memcpy(copy, message, length);
	seal(copy, length, 1);
	if (copy[1] != message[1])
		return 0;

	Shape shape = present_shape(device);
	gboolean read = (message[0] & 0x80) != 0;
	if (message[1] >> 6 != shape.type) {
		restart(device, DEVICE_STARTUP);
		return 0;
	}
	if (length != 2 + shape.out + (read ? 0 : shape.od))
		return 0;
	/* STARTUP has only the page channel */
	if (device->mode == DEVICE_STARTUP && (message[0] & 0x60) != 0x20)
		return 0;

	load_events(device);
	guint8 cks =
	    (device->flag ? 0x80 : 0) | (device->in_invalid && !is_legacy(device) ? 0x40 : 0);
	gsize at = read ? shape.od : 0;
	if ((message[0] & 0x60) == 0) {
		g_assert_true(device_is_interleaved(device));
		at = exchange_pair(device, message, reply);
	} else {
		if (!device->command_first)
			take_outputs(device, 0, message + 2, shape.out);
		if (read)
			read_od(device, message[0], reply, shape.od);
		else
			write_od(device, message[0], message + 2 + shape.out, shape.od);
		if (device->command_first)
			take_outputs(device, 0, message + 2, shape.out);
		if (shape.in > 0)
			latch(device);
		memcpy(reply + at, device->latched, shape.in);
		at += shape.in;
	}
	reply[at] = cks;
	seal(reply, at + 1, at);
	return at + 1;
}
