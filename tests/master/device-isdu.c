/* The test device's ISDU channel, parameters and data storage. */
#include "device.h"

#include <string.h>

#define KEY(index, subindex) GUINT_TO_POINTER((guint)(index) << 8 | (subindex))

void
device_set(Device *device, guint16 index, guint8 subindex, const void *octets, gsize length)
{
	g_hash_table_insert(device->objects, KEY(index, subindex), g_bytes_new(octets, length));
}

GBytes *
device_get(Device *device, guint16 index, guint8 subindex)
{
	return g_hash_table_lookup(device->objects, KEY(index, subindex));
}

static guint8
xor_all(const GByteArray *octets, guint length)
{
	guint8 sum = 0;
	for (guint i = 0; i < length; i++)
		sum ^= octets->data[i];
	return sum;
}

static void
respond(Device *device, guint service, const guint8 *body, gsize length)
{
	guint8 head[] = {service << 4 | (length + 2 < 16 ? length + 2 : 1), length + 3};
	g_byte_array_append(device->response, head, length + 2 < 16 ? 1 : 2);
	if (length > 0)
		g_byte_array_append(device->response, body, length);
	guint8 sum = xor_all(device->response, device->response->len);
	if (device->bad_chkpdus > 0) {
		device->bad_chkpdus--;
		sum ^= 0x10;
	}
	g_byte_array_append(device->response, &sum, 1);
}

static void
refuse(Device *device, gboolean read, guint16 error)
{
	respond(device, read ? 0xC : 0x4, (guint8[]){error >> 8, error & 0xFF}, 2);
}

static guint32
parameter_checksum(Device *device)
{
	GHashTableIter iter;
	gpointer key, value;
	guint32 sum = 0;
	g_hash_table_iter_init(&iter, device->objects);
	while (g_hash_table_iter_next(&iter, &key, &value))
		sum += g_bytes_hash(value) * (GPOINTER_TO_UINT(key) * 2 + 1);
	return sum;
}

static void
serve_storage(Device *device, gboolean read, guint subindex, const guint8 *data)
{
	guint32 word = GUINT32_TO_BE(subindex == 3 ? device->size : parameter_checksum(device));
	guint8 property = (device->upload_flag ? 0x80 : 0) | (device->locked ? 0x06 : 0);
	g_assert_cmpint(read, ==, subindex != 1);
	if (subindex == 1) {
		g_string_append_printf(device->storage_commands, "%u", data[0]);
		if (data[0] == 2 || data[0] == 4)
			device->upload_flag = FALSE;
		respond(device, 0x5, NULL, 0);
	} else if (subindex == 2) {
		respond(device, 0xD, &property, 1);
	} else {
		respond(device, 0xD, (guint8 *)&word, 4);
	}
}

static void
serve(Device *device, guint total)
{
	const guint8 *at = device->request->data;
	guint service = *at >> 4;
	gboolean read = service >= 8;
	const guint8 *end = at + total - 1;

	g_assert_cmpuint(xor_all(device->request, total), ==, 0);
	g_assert_cmpuint(total, !=, 16);
	at += (*at & 0x0F) == 1 ? 2 : 1;
	guint index = *at++;
	if ((service & 7) == 3)
		index = index << 8 | *at++;
	guint subindex = (service & 7) > 1 ? *at++ : 0;
	g_assert_cmpuint(index, >, 1);

	GBytes *object = device_get(device, index, subindex);
	if (device->forced->len > 0) {
		g_byte_array_append(device->response, device->forced->data, device->forced->len);
		g_byte_array_set_size(device->forced, 0);
	} else if (index == device->refused_index) {
		refuse(device, read, 0x8023);
	} else if (index == 3 && subindex < 5 && device->has_storage) {
		serve_storage(device, read, subindex, at);
	} else if (object == NULL) {
		refuse(device, read, 0x8011);
	} else if (read) {
		respond(device, 0xD, g_bytes_get_data(object, NULL), g_bytes_get_size(object));
	} else {
		device_set(device, index, subindex, at, end - at);
		respond(device, 0x5, NULL, 0);
	}
}

/* Follows the count. FALSE for a repeat; any other jump is the master's fault. */
static gboolean
count(Device *device, guint flow)
{
	if (device->piece > 0 && flow == device->piece % 16)
		return FALSE;
	g_assert_cmpuint(flow, ==, ++device->piece % 16);
	return TRUE;
}

void
device_isdu_write(Device *device, guint flow, const guint8 *od, guint size)
{
	GByteArray *request = device->request;
	g_assert_cmpint(device->page[3] & 1, ==, 1);
	if (flow == 0x10) {
		g_byte_array_set_size(request, 0);
		g_byte_array_set_size(device->response, 0);
		device->receiving = TRUE;
		device->piece = 0;
		device->polls = 0;
	} else if (!count(device, flow)) {
		return;
	}
	g_byte_array_append(request, od, size);
}

static void
poll_response(Device *device)
{
	const GByteArray *request = device->request;
	device->piece = 0;
	if (!device->receiving)
		return;
	guint total = (request->data[0] & 0x0F) == 1 ? request->data[1] : request->data[0] & 0x0F;
	g_assert_cmpuint(request->len, >=, total);
	for (guint i = total; i < request->len; i++)
		g_assert_cmpuint(request->data[i], ==, 0);
	if (device->polls++ < device->busy)
		return;
	device->receiving = FALSE;
	serve(device, total);
}

void
device_isdu_read(Device *device, guint flow, guint8 *od, guint size)
{
	memset(od, 0, size);
	if (flow > 0x10) {
		device->aborts += flow == 0x1F;
		device->receiving = FALSE;
		g_byte_array_set_size(device->response, 0);
		return;
	}
	if (flow == 0x10)
		poll_response(device);
	else
		count(device, flow);

	if (device->receiving)
		od[0] = 0x01;
	for (guint i = 0; i < size && device->piece * size + i < device->response->len; i++)
		od[i] = device->response->data[device->piece * size + i];
}
