/* Modbus TCP frames and the requests in them. No state and no I/O. */
#pragma once

#include <glib.h>
#include <modbus.h>

#define MB_HEADER	   7 /* MBAP: transaction (2), protocol (2), length (2), unit */
#define MB_FRAME_MAX	   MODBUS_TCP_MAX_ADU_LENGTH
#define MB_FC_ENCAPSULATED 0x2B
#define MB_MEI_IDENTIFY	   0x0E
#define MB_IDENTIFY_BASIC  1
#define MB_IDENTIFY_OBJECT 4

/* Errors of this domain carry a Modbus exception code. */
#define MB_ERROR (mb_error_quark())
GQuark mb_error_quark(void);

typedef enum {
	MB_REFUSED_FUNCTION = MODBUS_EXCEPTION_ILLEGAL_FUNCTION,
	MB_REFUSED_ADDRESS = MODBUS_EXCEPTION_ILLEGAL_DATA_ADDRESS,
	MB_REFUSED_VALUE = MODBUS_EXCEPTION_ILLEGAL_DATA_VALUE,
	MB_FAILED = MODBUS_EXCEPTION_SLAVE_OR_SERVER_FAILURE,
} MbException;

/* Sets @error and returns FALSE. */
gboolean mb_refuse(GError **error, MbException exception, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Registers, by their zero-based addresses. */
typedef struct {
	guint first;
	guint count;
} MbRange;

/* Its pointers lead into the frame. A range that the function lacks has a count of 0. */
typedef struct {
	const guint8 *frame;
	gsize length;
	guint8 function;
	MbRange read;
	MbRange write;
	const guint8 *values; /* two octets for each register of @write */
	guint8 identify_code;
	guint8 identify_object;
} MbRequest;

/* The length of the frame that @octets begin with, or 0 while it is incomplete. Returns -1 with an
 * error if this is no frame: the start of the next cannot be found either. */
gssize mb_frame_measure(const guint8 *octets, gsize length, GError **error);

/* @frame is one that mb_frame_measure() accepted. The first three fields of @request are set even
 * on failure. */
gboolean mb_request_parse(MbRequest *request, const guint8 *frame, gsize length, GError **error);

static inline guint16
mb_get16(const guint8 *octets)
{
	return octets[0] << 8 | octets[1];
}

static inline void
mb_put16(guint8 *octets, guint16 value)
{
	octets[0] = value >> 8;
	octets[1] = value & 0xFF;
}

/* Whether all @count registers from @first on lie in @range. */
static inline gboolean
mb_range_covers(MbRange range, guint first, guint count)
{
	return first >= range.first && first + count <= range.first + range.count;
}

/* Whether any of them does. */
static inline gboolean
mb_range_touches(MbRange range, guint first, guint count)
{
	return first < range.first + range.count && first + count > range.first;
}
