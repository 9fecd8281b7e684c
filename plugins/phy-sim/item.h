/* An IODD's items as the stack's fields. */
#pragma once

#include "stack/field.h"

#include <triwire/plugin.h>

/* Without its ranges. */
static inline SimField
sim_item_to_field(const TwItem *item)
{
	static const SimFieldKind kinds[] = {
	    [TW_TYPE_BOOLEAN] = SIM_FIELD_BOOLEAN, [TW_TYPE_UINTEGER] = SIM_FIELD_UNSIGNED,
	    [TW_TYPE_INTEGER] = SIM_FIELD_SIGNED,  [TW_TYPE_FLOAT32] = SIM_FIELD_FLOAT,
	    [TW_TYPE_STRING] = SIM_FIELD_STRING,   [TW_TYPE_OCTET_STRING] = SIM_FIELD_OCTETS,
	    [TW_TYPE_TIME] = SIM_FIELD_UNSIGNED,   [TW_TYPE_TIME_SPAN] = SIM_FIELD_SIGNED,
	};
	return (SimField){
	    .kind = kinds[item->type],
	    .subindex = item->subindex,
	    .bit_offset = item->bit_offset,
	    .bit_length = item->bit_length,
	    .read_only = item->subindex != 0 && !(item->rights & TW_RIGHT_WRITE),
	};
}

static inline double
sim_item_to_number(const TwItem *item, TwRaw raw)
{
	if (item->type == TW_TYPE_FLOAT32)
		return raw.f;
	if (item->type == TW_TYPE_INTEGER || item->type == TW_TYPE_TIME_SPAN)
		return (double)raw.i;
	return (double)raw.u;
}

static inline SimRange
sim_item_to_range(const TwItem *item, const TwRange *range)
{
	return (SimRange){sim_item_to_number(item, range->lower),
			  sim_item_to_number(item, range->upper)};
}

/* The length of one of the IODD's lists. */
static inline guint
sim_count(gconstpointer list)
{
	return g_strv_length((char **)list);
}
