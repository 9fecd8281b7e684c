#include "private.h"

#include <math.h>

static guint64
get_bits(const guint8 *whole, guint length, guint offset, guint count)
{
	guint64 bits = 0;
	for (guint bit = offset + count; bit-- > offset;)
		bits = bits << 1 | (whole[length - 1 - bit / 8] >> bit % 8 & 1);
	return bits;
}

static void
set_bits(guint8 *whole, guint length, guint offset, guint count, guint64 bits)
{
	for (guint bit = offset; bit < offset + count; bit++, bits >>= 1) {
		guint8 *octet = &whole[length - 1 - bit / 8];
		*octet = (*octet & ~(1 << bit % 8)) | (bits & 1) << bit % 8;
	}
}

static guint64
extend_sign(guint64 bits, guint count)
{
	guint64 sign = G_GUINT64_CONSTANT(1) << ((count - 1) & 63);
	return (bits ^ sign) - sign;
}

gboolean
sim_field_is_number(const SimField *field)
{
	return field->kind != SIM_FIELD_STRING && field->kind != SIM_FIELD_OCTETS;
}

double
sim_field_get(const SimField *field, const guint8 *whole, guint length)
{
	guint64 bits = get_bits(whole, length, field->bit_offset, field->bit_length);
	if (field->kind == SIM_FIELD_SIGNED)
		return (double)(gint64)extend_sign(bits, field->bit_length);
	if (field->kind == SIM_FIELD_BOOLEAN)
		return bits != 0;
	if (field->kind == SIM_FIELD_FLOAT) {
		guint32 word = bits;
		float number;
		memcpy(&number, &word, sizeof number);
		return number;
	}
	return (double)bits;
}

SimRange
sim_field_capacity(const SimField *field)
{
	if (field->kind == SIM_FIELD_BOOLEAN)
		return (SimRange){0, 1};
	if (field->kind == SIM_FIELD_FLOAT)
		return (SimRange){-INFINITY, INFINITY};
	gboolean is_signed = field->kind == SIM_FIELD_SIGNED;
	double span = ldexp(1, field->bit_length - is_signed);
	/* Past 53 bits, span - 1 would round back up to span. */
	return (SimRange){is_signed ? -span : 0, floor(nextafter(span, 0))};
}

void
sim_field_set(const SimField *field, guint8 *whole, guint length, double value)
{
	guint64 bits;
	if (field->kind == SIM_FIELD_FLOAT) {
		float number = (float)value;
		guint32 word;
		memcpy(&word, &number, sizeof word);
		bits = word;
	} else if (field->kind == SIM_FIELD_BOOLEAN) {
		bits = value != 0 ? G_MAXUINT64 : 0;
	} else {
		SimRange capacity = sim_field_capacity(field);
		value = round(CLAMP(value, capacity.low, capacity.high));
		bits = value < 0 ? (guint64)(gint64)value : (guint64)value;
	}
	set_bits(whole, length, field->bit_offset, field->bit_length, bits);
}

guint16
sim_field_check(const SimField *field, double value)
{
	gboolean above_all = TRUE;
	gboolean below_all = TRUE;
	gboolean enumeration = TRUE;
	if (field->n_ranges == 0)
		return 0;
	for (guint i = 0; i < field->n_ranges; i++) {
		SimRange range = field->ranges[i];
		/* A limit such as 0.1 must admit the nearest float. */
		if (field->kind == SIM_FIELD_FLOAT)
			range = (SimRange){(float)range.low, (float)range.high};
		if (value >= range.low && value <= range.high)
			return 0;
		above_all &= value > range.high;
		below_all &= value < range.low;
		enumeration &= range.low == range.high;
	}
	if (enumeration || (!above_all && !below_all))
		return PAR_VALOUTOFRNG;
	return above_all ? PAR_VALGTLIM : PAR_VALLTLIM;
}

static guint
length_alone(const SimField *field)
{
	guint octets = (field->bit_length + 7) / 8;
	if (!sim_field_is_number(field) || octets <= 2)
		return octets;
	return octets <= 4 ? 4 : 8;
}

guint
sim_field_extract(const SimField *field, const guint8 *whole, guint length, guint8 *alone)
{
	guint count = length_alone(field);
	if (!sim_field_is_number(field)) {
		memcpy(alone, whole + length - field->bit_offset / 8 - count, count);
		return count;
	}
	guint64 bits = get_bits(whole, length, field->bit_offset, field->bit_length);
	if (field->kind == SIM_FIELD_SIGNED || field->kind == SIM_FIELD_BOOLEAN)
		bits = extend_sign(bits, field->bit_length);
	sim_put_integer(alone, count, bits);
	return count;
}

guint16
sim_field_insert(const SimField *field,
		 guint8 *whole,
		 guint length,
		 const guint8 *alone,
		 guint alone_length)
{
	guint count = length_alone(field);
	if (alone_length > count)
		return VAL_LENOVRRUN;
	if (alone_length < count && field->kind != SIM_FIELD_STRING)
		return VAL_LENUNDRUN;
	if (!sim_field_is_number(field)) {
		guint8 *place = whole + length - field->bit_offset / 8 - count;
		memset(place, 0, count);
		memcpy(place, alone, alone_length);
		return 0;
	}

	SimField wide = {.kind = field->kind, .bit_length = count * 8};
	double value = sim_field_get(&wide, alone, count);
	if (field->bit_length < wide.bit_length) {
		SimRange capacity = sim_field_capacity(field);
		if (value > capacity.high || value < capacity.low)
			return value > capacity.high ? PAR_VALGTLIM : PAR_VALLTLIM;
	}
	set_bits(whole, length, field->bit_offset, field->bit_length,
		 field->kind == SIM_FIELD_BOOLEAN ? value != 0
						  : get_bits(alone, count, 0, count * 8));
	return 0;
}
