#include "wire.h"

#include <arpa/inet.h>

void
eip_put8(GByteArray *out, guint8 value)
{
	g_byte_array_append(out, &value, 1);
}

void
eip_put16(GByteArray *out, guint16 value)
{
	eip_set16(eip_put_zeros(out, 2), value);
}

void
eip_put32(GByteArray *out, guint32 value)
{
	eip_set32(eip_put_zeros(out, 4), value);
}

guint8 *
eip_put_zeros(GByteArray *out, gsize count)
{
	g_byte_array_set_size(out, out->len + count);
	return memset(out->data + out->len - count, 0, count);
}

void
eip_put_short_string(GByteArray *out, const char *text)
{
	gsize length = strnlen(text, G_MAXUINT8);
	eip_put8(out, length);
	g_byte_array_append(out, (const guint8 *)text, length);
}

void
eip_put_padded_string(GByteArray *out, const char *text, gsize limit)
{
	gsize length = strnlen(text, limit);
	eip_put16(out, length);
	g_byte_array_append(out, (const guint8 *)text, length);
	eip_put_zeros(out, length % 2);
}

void
eip_put_sockaddr(GByteArray *out, guint32 address, guint16 port)
{
	eip_put16(out, GUINT16_SWAP_LE_BE(AF_INET));
	eip_put16(out, GUINT16_SWAP_LE_BE(port));
	eip_put32(out, GUINT32_SWAP_LE_BE(address));
	eip_put_zeros(out, 8);
}

const guint8 *
eip_take(EipReader *reader, gsize count)
{
	if (reader->overrun || count > reader->left) {
		*reader = (EipReader){.overrun = TRUE};
		return NULL;
	}
	const guint8 *at = reader->at;
	reader->at += count;
	reader->left -= count;
	return at;
}

guint8
eip_take8(EipReader *reader)
{
	const guint8 *at = eip_take(reader, 1);
	return at != NULL ? *at : 0;
}

guint16
eip_take16(EipReader *reader)
{
	const guint8 *at = eip_take(reader, 2);
	return at != NULL ? eip_get16(at) : 0;
}

guint32
eip_take32(EipReader *reader)
{
	const guint8 *at = eip_take(reader, 4);
	return at != NULL ? eip_get32(at) : 0;
}

static guint16
take_item(EipReader *reader, EipReader *item)
{
	guint16 type = eip_take16(reader);
	guint16 length = eip_take16(reader);
	*item = (EipReader){.at = eip_take(reader, length), .left = length};
	return type;
}

guint32
eip_items_parse(const guint8 *data, gsize length, EipItems *items)
{
	EipReader reader = {.at = data, .left = length};
	*items = (EipItems){0};
	guint32 interface = eip_take32(&reader);
	eip_take16(&reader); /* a timeout, which CIP has no use for */
	guint count = eip_take16(&reader);
	if (reader.overrun)
		return EIP_STATUS_BAD_LENGTH;
	if (interface != 0 || count < 2)
		return EIP_STATUS_BAD_DATA;

	items->address_type = take_item(&reader, &items->address);
	items->data_type = take_item(&reader, &items->data);
	for (guint i = 2; i < count && !reader.overrun; i++) {
		EipReader item;
		if (take_item(&reader, &item) != EIP_ITEM_SOCKADDR_T_O || item.at == NULL)
			continue;
		if (item.left != EIP_SOCKADDR_SIZE)
			return EIP_STATUS_BAD_DATA;
		items->input_port = item.at[2] << 8 | item.at[3];
	}
	return reader.overrun ? EIP_STATUS_BAD_DATA : EIP_STATUS_OK;
}

GByteArray *
eip_frame_new_reply(const guint8 *header, guint32 status)
{
	GByteArray *frame = g_byte_array_sized_new(128);
	g_byte_array_append(frame, header, EIP_HEADER_SIZE);
	eip_set32(frame->data + EIP_HEADER_STATUS, status);
	return frame;
}

void
eip_frame_end(GByteArray *frame)
{
	eip_set16(frame->data + EIP_HEADER_LENGTH, frame->len - EIP_HEADER_SIZE);
}

EipAddressText
eip_address_text(guint32 address)
{
	EipAddressText result;
	inet_ntop(AF_INET, &(struct in_addr){htonl(address)}, result.text, sizeof result.text);
	return result;
}

struct sockaddr_in
eip_sockaddr(guint32 address, guint16 port)
{
	return (struct sockaddr_in){
	    .sin_family = AF_INET,
	    .sin_port = htons(port),
	    .sin_addr = {htonl(address)},
	};
}
