/* What a TwLayout's items hold beyond their public fields. */
#pragma once

#include <triwire/iodd.h>

typedef struct {
	TwItem public;
	gboolean measures; /* its special values are markers */
	/* The scaling in whole numbers, which doubles hold exactly: (raw * factor + addend) /
	 * divisor */
	double factor;
	double addend;
	double divisor;
} TwScaledItem;

/* Only for an item of a layout. */
static inline const TwScaledItem *
tw_scaled_item(const TwItem *item)
{
	return (const TwScaledItem *)item;
}

static inline gboolean
tw_item_is_scaled(const TwItem *item)
{
	return item->scaling.gradient != 1 || item->scaling.offset != 0;
}

/* What @raw stands for, as if it were no marker. @item is one of a layout. */
TwValue tw_value_from_raw(const TwItem *item, TwRaw raw);

/* Appends the number without unit or label, as exact as it is. */
void tw_value_append_number(const TwValue *value, GString *text);

/* Adds the members "value", and "unit", "marker" and "label" where they apply. */
void tw_value_write_members(const TwValue *value, gboolean label, GString *json);

/* All of a datatype as one JSON value: its only value, an object by key, or an array. */
void tw_values_write_json(const TwDatatype *type, const TwValue *values, GString *json);

/* Adds the member "items" of tw_layout_write_decoded(). */
void tw_values_write_items(TwLayout *layout, const TwValue *values, GString *json);
