/* One value inside a parameter or inside process data. No function allocates. */
#pragma once

#include <glib.h>

typedef enum {
	SIM_FIELD_UNSIGNED,
	SIM_FIELD_SIGNED,
	SIM_FIELD_BOOLEAN,
	SIM_FIELD_FLOAT,
	SIM_FIELD_STRING,
	SIM_FIELD_OCTETS,
} SimFieldKind;

typedef struct {
	double low;
	double high;
} SimRange;

typedef struct {
	SimFieldKind kind;
	guint8 subindex;    /* 0 for the one field of a simple type */
	guint16 bit_offset; /* from the lowest bit of the last octet */
	guint16 bit_length;
	gboolean read_only;
	const SimRange *ranges; /* without any, every number is allowed */
	guint n_ranges;
} SimField;

/* @whole is the parameter or the process data, of @length octets. */

gboolean sim_field_is_number(const SimField *field);
double sim_field_get(const SimField *field, const guint8 *whole, guint length);
/* Rounds @value, and limits it to what the field can hold. */
void sim_field_set(const SimField *field, guint8 *whole, guint length, double value);
/* What the field's bits can hold. */
SimRange sim_field_capacity(const SimField *field);
/* Returns 0, or the ISDU error for a number that is not allowed. */
guint16 sim_field_check(const SimField *field, double value);

/* A field on its own, as access by subindex carries it. The first returns the length of @alone,
 * the second an ISDU error or 0. */
guint sim_field_extract(const SimField *field, const guint8 *whole, guint length, guint8 *alone);
guint16 sim_field_insert(const SimField *field,
			 guint8 *whole,
			 guint length,
			 const guint8 *alone,
			 guint alone_length);
