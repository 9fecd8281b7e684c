/* Little-endian integers, strings and the encapsulation's framing. Any thread. */
#pragma once

#include <glib.h>
#include <netinet/in.h>

#define EIP_TCP_PORT 44818
#define EIP_IO_PORT  2222

/* Offsets in the encapsulation header */
enum {
	EIP_HEADER_COMMAND = 0,
	EIP_HEADER_LENGTH = 2,
	EIP_HEADER_SESSION = 4,
	EIP_HEADER_STATUS = 8,
	EIP_HEADER_CONTEXT = 12,
	EIP_HEADER_OPTIONS = 20,
	EIP_HEADER_SIZE = 24,
};

enum {
	EIP_NOP = 0x00,
	EIP_LIST_SERVICES = 0x04,
	EIP_LIST_IDENTITY = 0x63,
	EIP_LIST_INTERFACES = 0x64,
	EIP_REGISTER_SESSION = 0x65,
	EIP_UNREGISTER_SESSION = 0x66,
	EIP_SEND_RR_DATA = 0x6F,
	EIP_SEND_UNIT_DATA = 0x70,
};

#define EIP_PROTOCOL_VERSION 1

enum {
	EIP_STATUS_OK = 0x00,
	EIP_STATUS_BAD_COMMAND = 0x01,
	EIP_STATUS_BAD_DATA = 0x03,
	EIP_STATUS_BAD_SESSION = 0x64,
	EIP_STATUS_BAD_LENGTH = 0x65,
	EIP_STATUS_BAD_VERSION = 0x69,
};

/* Items of the Common Packet Format */
enum {
	EIP_ITEM_NULL = 0x0000,
	EIP_ITEM_IDENTITY = 0x000C,
	EIP_ITEM_CONNECTED_ADDRESS = 0x00A1,
	EIP_ITEM_CONNECTED_DATA = 0x00B1,
	EIP_ITEM_UNCONNECTED_DATA = 0x00B2,
	EIP_ITEM_SERVICES = 0x0100,
	EIP_ITEM_SOCKADDR_T_O = 0x8001,
	EIP_ITEM_SEQUENCED_ADDRESS = 0x8002,
};

#define EIP_SOCKADDR_SIZE 16

static inline guint16
eip_get16(const guint8 *at)
{
	return at[0] | at[1] << 8;
}

static inline guint32
eip_get32(const guint8 *at)
{
	return eip_get16(at) | (guint32)eip_get16(at + 2) << 16;
}

static inline void
eip_set16(guint8 *at, guint16 value)
{
	at[0] = value & 0xFF;
	at[1] = value >> 8;
}

static inline void
eip_set32(guint8 *at, guint32 value)
{
	eip_set16(at, value & 0xFFFF);
	eip_set16(at + 2, value >> 16);
}

void eip_put8(GByteArray *out, guint8 value);
void eip_put16(GByteArray *out, guint16 value);
void eip_put32(GByteArray *out, guint32 value);
/* Appends @count zeros, and returns where they are until @out grows again. */
guint8 *eip_put_zeros(GByteArray *out, gsize count);
void eip_put_short_string(GByteArray *out, const char *text);
/* A STRING of at most @limit characters, padded to whole words. */
void eip_put_padded_string(GByteArray *out, const char *text, gsize limit);
/* Here and everywhere in this plugin, IPv4 addresses are in host order. */
void eip_put_sockaddr(GByteArray *out, guint32 address, guint16 port);

/* Reads past the end give 0 and set @overrun, so a parser checks once. */
typedef struct {
	const guint8 *at;
	gsize left;
	gboolean overrun;
} EipReader;

/* NULL after an overrun. */
const guint8 *eip_take(EipReader *reader, gsize count);
guint8 eip_take8(EipReader *reader);
guint16 eip_take16(EipReader *reader);
guint32 eip_take32(EipReader *reader);

/* The items of a SendRRData or SendUnitData. They point into its data. */
typedef struct {
	guint16 address_type;
	EipReader address;
	guint16 data_type;
	EipReader data;
	guint16 input_port; /* from the T->O sockaddr item; 0 without one */
} EipItems;

/* Returns an encapsulation status. */
guint32 eip_items_parse(const guint8 *data, gsize length, EipItems *items);

/* A frame that answers the one with @header. Append its data, then call eip_frame_end(). */
GByteArray *eip_frame_new_reply(const guint8 *header, guint32 status);
void eip_frame_end(GByteArray *frame);

typedef struct {
	char text[INET_ADDRSTRLEN];
} EipAddressText;

EipAddressText eip_address_text(guint32 address);
struct sockaddr_in eip_sockaddr(guint32 address, guint16 port);
