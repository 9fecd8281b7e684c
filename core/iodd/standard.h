/* What IODDs refer to but do not repeat. */
#pragma once

#include <triwire/iodd.h>

/* The code that says "no unit". */
#define TW_UNIT_NONE 1997

/* Such as "°C", or NULL. */
const char *tw_standard_get_unit(guint code);

/* NULL for a code that the standard does not have. */
const TwDiagnosis *tw_standard_find_event(guint16 code);
const TwDiagnosis *tw_standard_find_error(guint16 code);

typedef struct {
	const char *name;
	TwType type;
	guint bit_length;
	TwRights rights;       /* 0 for the variable's */
	const TwChoice *names; /* of its values; may be NULL */
} TwStandardItem;

typedef struct {
	const char *id;
	guint16 index;
	TwRights rights;
	TwStandardItem item; /* the variable's name; the type of a simple one or of each element */
	TwShape shape;
	guint count;		  /* of an array's elements or a record's items */
	guint bit_length;	  /* of a record */
	gboolean from_lowest_bit; /* the first item is the last on the wire */
	gboolean whole_only;
	gboolean dynamic;
	const TwStandardItem *items; /* of a record; NULL for numbered ones like @item */
} TwStandardVariable;

const TwStandardVariable *tw_standard_find_variable(const char *id);
