#include "path.h"
#include "codes.h"
#include "wire.h"

enum {
	SEGMENT_TYPE_MASK = 0xE0,
	SEGMENT_PORT = 0x00,
	SEGMENT_LOGICAL = 0x20,
	SEGMENT_SYMBOLIC = 0x60,

	PORT_NUMBER_MASK = 0x0F,
	PORT_HAS_LENGTH = 0x10,
	PORT_BACKPLANE = 1,

	LOGICAL_FORMAT_MASK = 0x03,
	LOGICAL_CLASS = 0x20,
	LOGICAL_INSTANCE = 0x24,
	LOGICAL_POINT = 0x2C,
	LOGICAL_ATTRIBUTE = 0x30,

	SEGMENT_KEY = 0x34,
	SEGMENT_SCHEDULE = 0x41,
	SEGMENT_INHIBIT_MS = 0x43,
	SEGMENT_INHIBIT_US = 0x51,
	SEGMENT_DATA = 0x80,
	SEGMENT_ANSI_SYMBOL = 0x91,

	KEY_FORMAT = 4,
	KEY_FORMAT_WITH_SERIAL = 5,
	KEY_COMPATIBLE = 0x80,
};

static gboolean
parse_port(EipReader *reader, guint8 first, CipPath *path)
{
	gsize length = first & PORT_HAS_LENGTH ? eip_take8(reader) : 1;
	guint port = first & PORT_NUMBER_MASK;
	if (port == PORT_NUMBER_MASK)
		port = eip_take16(reader);
	const guint8 *link = eip_take(reader, length);
	if (first & PORT_HAS_LENGTH)
		eip_take(reader, length % 2);
	if (reader->overrun || path->n_targets > 0)
		return FALSE;

	if (path->route_error == 0 && port != PORT_BACKPLANE)
		path->route_error = CIP_CM_NO_SUCH_PORT;
	if (path->route_error == 0 && (length != 1 || link[0] != 0))
		path->route_error = CIP_CM_NO_SUCH_LINK;
	return TRUE;
}

static gboolean
parse_key(EipReader *reader, CipKey *key)
{
	guint8 format = eip_take8(reader);
	key->vendor_id = eip_take16(reader);
	key->device_type = eip_take16(reader);
	key->product_code = eip_take16(reader);
	guint8 major = eip_take8(reader);
	key->major = major & ~KEY_COMPATIBLE;
	key->compatible = (major & KEY_COMPATIBLE) != 0;
	key->minor = eip_take8(reader);
	if (format == KEY_FORMAT_WITH_SERIAL)
		key->serial_number = eip_take32(reader);
	return format == KEY_FORMAT || format == KEY_FORMAT_WITH_SERIAL;
}

static gboolean
add_target(CipPath *path, CipTarget target)
{
	if (path->n_targets == CIP_PATH_TARGETS)
		return FALSE;
	path->targets[path->n_targets++] = target;
	return TRUE;
}

static gboolean
parse_logical(EipReader *reader, guint8 first, CipPath *path)
{
	guint format = first & LOGICAL_FORMAT_MASK;
	if (format > 2)
		return FALSE;
	guint32 value = eip_take8(reader);
	if (format > 0)
		value = format == 1 ? eip_take16(reader) : eip_take32(reader);

	guint kind = first & ~LOGICAL_FORMAT_MASK;
	if (kind == LOGICAL_CLASS)
		return add_target(path, (CipTarget){.class_code = value});
	if (path->n_targets == 0)
		return FALSE;

	CipTarget *last = &path->targets[path->n_targets - 1];
	if (kind == LOGICAL_ATTRIBUTE && !last->has_attribute) {
		last->attribute = value;
		last->has_attribute = TRUE;
		return TRUE;
	}
	if (kind != LOGICAL_INSTANCE && kind != LOGICAL_POINT)
		return FALSE;

	/* A further instance is short for the same class again. */
	CipTarget next = {.class_code = last->class_code, .instance = value, .has_instance = TRUE};
	if (last->has_instance || last->has_attribute || last->symbolic)
		return add_target(path, next);
	*last = next;
	return TRUE;
}

static gboolean
parse_symbol(EipReader *reader, gsize length, gsize header, CipPath *path)
{
	eip_take(reader, length + (header + length) % 2);
	return length > 0 && add_target(path, (CipTarget){.symbolic = TRUE});
}

static gboolean
parse_data(EipReader *reader, CipPath *path)
{
	if (path->data != NULL)
		return FALSE;
	path->data_length = 2 * eip_take8(reader);
	if (path->data_length > 0)
		path->data = eip_take(reader, path->data_length);
	return TRUE;
}

static gboolean
parse_segment(EipReader *reader, CipPath *path)
{
	guint8 first = eip_take8(reader);
	switch (first) {
	case SEGMENT_KEY:
		return parse_key(reader, &path->key);
	case SEGMENT_SCHEDULE:
		eip_take8(reader);
		return TRUE;
	case SEGMENT_INHIBIT_MS:
		path->inhibit_us = eip_take8(reader) * 1000;
		return TRUE;
	case SEGMENT_INHIBIT_US:
		if (eip_take8(reader) != 2)
			return FALSE;
		path->inhibit_us = eip_take32(reader);
		return TRUE;
	case SEGMENT_DATA:
		return parse_data(reader, path);
	case SEGMENT_ANSI_SYMBOL:
		return parse_symbol(reader, eip_take8(reader), 2, path);
	}

	switch (first & SEGMENT_TYPE_MASK) {
	case SEGMENT_PORT:
		return parse_port(reader, first, path);
	case SEGMENT_LOGICAL:
		return parse_logical(reader, first, path);
	case SEGMENT_SYMBOLIC:
		return parse_symbol(reader, first & ~SEGMENT_TYPE_MASK, 1, path);
	}
	return FALSE;
}

gboolean
cip_path_parse(const guint8 *octets, gsize length, CipPath *path)
{
	EipReader reader = {.at = octets, .left = length};
	*path = (CipPath){.inhibit_us = -1};
	while (reader.left > 0) {
		if (!parse_segment(&reader, path) || reader.overrun)
			return FALSE;
	}
	return TRUE;
}
