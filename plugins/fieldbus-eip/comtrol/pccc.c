#include "pccc.h"

#include <string.h>

#define WIDE_FIELD 0xFF

/* The levels of a logical binary address */
enum {
	LEVEL_TABLE = 1 << 0,
	LEVEL_FILE = 1 << 1,
	LEVEL_ELEMENT = 1 << 2,
	LEVEL_SUB_ELEMENT = 1 << 3,
};

enum {
	TYPE_INTEGER = 4,
	TYPE_ARRAY = 9,
	FOLLOWS = 8, /* in a descriptor's nibble, plus the number of octets that do */
};

/* Returns what follows the number, or NULL. */
static const char *
parse_number(const char *text, guint *number)
{
	if (!g_ascii_isdigit(*text))
		return NULL;
	char *end = NULL;
	guint64 value = g_ascii_strtoull(text, &end, 10);
	*number = value;
	return value <= G_MAXUINT16 ? end : NULL;
}

gboolean
pccc_parse_address(const char *text, PcccAddress *address)
{
	return g_ascii_toupper(*text) == 'N' &&
	       (text = parse_number(text + 1, &address->file)) != NULL && *text == ':' &&
	       (text = parse_number(text + 1, &address->element)) != NULL && *text == '\0';
}

static void
put_field(GByteArray *out, guint value)
{
	eip_put8(out, MIN(value, WIDE_FIELD));
	if (value >= WIDE_FIELD)
		eip_put16(out, value);
}

static guint
take_field(EipReader *reader)
{
	guint value = eip_take8(reader);
	return value == WIDE_FIELD ? eip_take16(reader) : value;
}

void
pccc_put_slc_address(GByteArray *out, const PcccAddress *address)
{
	put_field(out, address->file);
	eip_put8(out, PCCC_INTEGER_FILE);
	put_field(out, address->element);
	put_field(out, 0);
}

gboolean
pccc_take_slc_address(EipReader *reader, PcccAddress *address)
{
	address->file = take_field(reader);
	guint8 type = eip_take8(reader);
	address->element = take_field(reader);
	return take_field(reader) == 0 && type == PCCC_INTEGER_FILE;
}

void
pccc_put_plc5_address(GByteArray *out, const PcccAddress *address)
{
	g_autofree char *text = g_strdup_printf("$N%u:%u", address->file, address->element);
	eip_put8(out, 0);
	g_byte_array_append(out, (const guint8 *)text, strlen(text) + 1);
}

gboolean
pccc_take_plc5_address(EipReader *reader, PcccAddress *address)
{
	guint8 levels = eip_take8(reader);
	if (reader->overrun)
		return FALSE;
	if (levels == 0) {
		const guint8 *end = memchr(reader->at, '\0', reader->left);
		const guint8 *text =
		    eip_take(reader, (end != NULL ? (gsize)(end - reader->at) : reader->left) + 1);
		return text != NULL && *text == '$' &&
		       pccc_parse_address((const char *)text + 1, address);
	}
	guint table = levels & LEVEL_TABLE ? take_field(reader) : 0;
	address->file = levels & LEVEL_FILE ? take_field(reader) : 0;
	address->element = levels & LEVEL_ELEMENT ? take_field(reader) : 0;
	guint sub_element = levels & LEVEL_SUB_ELEMENT ? take_field(reader) : 0;
	return levels < 2 * LEVEL_SUB_ELEMENT && table == 0 && sub_element == 0;
}

void
pccc_put_descriptor(GByteArray *out, gsize octets)
{
	eip_put8(out, (FOLLOWS + 1) << 4 | (FOLLOWS + 1));
	eip_put8(out, TYPE_ARRAY);
	eip_put8(out, octets + 1);
	eip_put8(out, TYPE_INTEGER << 4 | sizeof(guint16));
}

static guint64
take_nibble(EipReader *reader, guint nibble)
{
	if (nibble < FOLLOWS)
		return nibble;
	guint64 value = 0;
	for (guint i = 0; i < nibble - FOLLOWS; i++)
		value |= (guint64)eip_take8(reader) << 8 * i;
	return value;
}

/* Returns the type. */
static guint64
take_type(EipReader *reader, guint64 *size)
{
	guint8 flags = eip_take8(reader);
	guint64 type = take_nibble(reader, flags >> 4);
	*size = take_nibble(reader, flags & 0x0F);
	return type;
}

gboolean
pccc_take_descriptor(EipReader *reader)
{
	guint64 size = 0;
	guint64 type = take_type(reader, &size);
	if (type == TYPE_ARRAY)
		type = take_type(reader, &size);
	return type == TYPE_INTEGER && size == sizeof(guint16);
}
