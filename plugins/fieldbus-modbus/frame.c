#include "frame.h"

#define LENGTH_FIELD_END 6
#define LENGTH_MIN	 2 /* unit and function */
#define LENGTH_MAX	 (MB_FRAME_MAX - LENGTH_FIELD_END)

G_DEFINE_QUARK(triwire_modbus_error, mb_error)

gboolean
mb_refuse(GError **error, MbException exception, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	g_propagate_error(error, g_error_new_valist(MB_ERROR, exception, format, arguments));
	va_end(arguments);
	return FALSE;
}

gssize
mb_frame_measure(const guint8 *octets, gsize length, GError **error)
{
	guint stated;

	if (length < LENGTH_FIELD_END)
		return 0;
	if (mb_get16(octets + 2) != 0) {
		mb_refuse(error, MB_FAILED, "the protocol identifier is %u, not 0",
			  mb_get16(octets + 2));
		return -1;
	}
	stated = mb_get16(octets + 4);
	if (stated < LENGTH_MIN || stated > LENGTH_MAX) {
		mb_refuse(error, MB_FAILED, "the frame's length is %u, not %d to %d", stated,
			  LENGTH_MIN, LENGTH_MAX);
		return -1;
	}
	return length < LENGTH_FIELD_END + stated ? 0 : LENGTH_FIELD_END + stated;
}

static gboolean
expect_size(gsize size, gsize expected, GError **error)
{
	return size == expected ||
	       mb_refuse(error, MB_REFUSED_VALUE, "the frame has %zu octets where %zu belong", size,
			 expected);
}

static gboolean
parse_range(MbRange *range, const guint8 *body, guint most, GError **error)
{
	*range = (MbRange){mb_get16(body), mb_get16(body + 2)};
	return (range->count >= 1 && range->count <= most) ||
	       mb_refuse(error, MB_REFUSED_VALUE, "the quantity is %u, not 1 to %u", range->count,
			 most);
}

/* Address, quantity, byte count and values, @offset octets into @body. */
static gboolean
parse_values(MbRequest *request,
	     const guint8 *body,
	     gsize size,
	     gsize offset,
	     guint most,
	     GError **error)
{
	gsize start = offset + 5;

	if (size < start)
		return expect_size(size, start, error);
	if (!parse_range(&request->write, body + offset, most, error))
		return FALSE;
	if (body[start - 1] != 2 * request->write.count)
		return mb_refuse(error, MB_REFUSED_VALUE, "the byte count is %u for %u registers",
				 body[start - 1], request->write.count);
	request->values = body + start;
	return expect_size(size, start + 2 * request->write.count, error);
}

static gboolean
parse_identify(MbRequest *request, const guint8 *body, gsize size, GError **error)
{
	if (size > 0 && body[0] != MB_MEI_IDENTIFY)
		return mb_refuse(error, MB_REFUSED_FUNCTION, "the MEI type is %u, not %d", body[0],
				 MB_MEI_IDENTIFY);
	if (!expect_size(size, 3, error))
		return FALSE;
	request->identify_code = body[1];
	request->identify_object = body[2];
	return (body[1] >= MB_IDENTIFY_BASIC && body[1] <= MB_IDENTIFY_OBJECT) ||
	       mb_refuse(error, MB_REFUSED_VALUE, "the read code is %u, not 1 to 4", body[1]);
}

gboolean
mb_request_parse(MbRequest *request, const guint8 *frame, gsize length, GError **error)
{
	const guint8 *body = frame + MB_HEADER + 1;
	gsize size = length - MB_HEADER - 1;

	*request = (MbRequest){.frame = frame, .length = length, .function = frame[MB_HEADER]};
	switch (request->function) {
	case MODBUS_FC_READ_HOLDING_REGISTERS:
	case MODBUS_FC_READ_INPUT_REGISTERS:
		return expect_size(size, 4, error) &&
		       parse_range(&request->read, body, MODBUS_MAX_READ_REGISTERS, error);
	case MODBUS_FC_WRITE_SINGLE_REGISTER:
		if (!expect_size(size, 4, error))
			return FALSE;
		request->write = (MbRange){mb_get16(body), 1};
		request->values = body + 2;
		return TRUE;
	case MODBUS_FC_WRITE_MULTIPLE_REGISTERS:
		return parse_values(request, body, size, 0, MODBUS_MAX_WRITE_REGISTERS, error);
	case MODBUS_FC_WRITE_AND_READ_REGISTERS:
		return parse_values(request, body, size, 4, MODBUS_MAX_WR_WRITE_REGISTERS, error) &&
		       parse_range(&request->read, body, MODBUS_MAX_WR_READ_REGISTERS, error);
	case MB_FC_ENCAPSULATED:
		return parse_identify(request, body, size, error);
	default:
		return mb_refuse(error, MB_REFUSED_FUNCTION,
				 "the functions are 3, 4, 6, 16, 23 and 43");
	}
}
