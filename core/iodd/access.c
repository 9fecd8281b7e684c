/* A device's side of reading and writing a variable. */
#include "iodd/item.h"
#include "iodd/model.h"

#include <string.h>

/* Sets @item unless all of the variable is meant. */
static guint16
check_access(const TwVariable *variable, guint8 subindex, TwRights right, const TwItem **item)
{
	if ((variable->rights & right) == 0)
		return TW_ISDU_ERROR_ACCESS;
	const TwDatatype *type = variable->type;
	*item = tw_datatype_get_item(type, subindex);
	if (subindex == 0)
		return 0;
	if (*item == NULL || !type->subindex_access)
		return TW_ISDU_ERROR_NO_SUBINDEX;
	return ((*item)->rights & right) != 0 ? 0 : TW_ISDU_ERROR_ACCESS;
}

guint16
tw_variable_check_read(const TwVariable *variable, guint8 subindex)
{
	const TwItem *item = NULL;
	return check_access(variable, subindex, TW_RIGHT_READ, &item);
}

static guint16
write_item(const TwItem *item, const guint8 *octets, gsize length, guint8 *stored, gsize room)
{
	gsize size = tw_item_get_alone_length(item);
	if (length > size)
		return TW_ISDU_ERROR_TOO_LONG;
	if (length < size && item->type != TW_TYPE_STRING)
		return TW_ISDU_ERROR_TOO_SHORT;
	if (!tw_item_is_octets(item)) {
		/* all the bits count, or 0x1F would pass for a 4-bit 15 */
		TwItem wide = tw_item_make_alone(item);
		wide.bit_length = size * 8;
		guint16 error = tw_item_check_raw(item, tw_item_get_raw(&wide, octets, size));
		if (error != 0)
			return error;
	}
	tw_item_insert(item, stored, room, octets, length);
	return 0;
}

static guint16
write_all(const TwDatatype *type, const guint8 *octets, gsize length, guint8 *stored)
{
	if (length != type->length)
		return length > type->length ? TW_ISDU_ERROR_TOO_LONG : TW_ISDU_ERROR_TOO_SHORT;
	guint8 changed[TW_ISDU_MAX];
	memcpy(changed, stored, length);
	for (guint i = 0; i < type->count; i++) {
		const TwItem *item = type->items[i];
		if ((item->rights & TW_RIGHT_WRITE) == 0)
			continue;
		guint8 alone[TW_ISDU_MAX];
		gsize size = tw_item_extract(item, octets, length, alone);
		guint16 error = write_item(item, alone, size, changed, length);
		if (error != 0)
			return error;
	}
	memcpy(stored, changed, length);
	return 0;
}

guint16
tw_variable_apply_write(const TwVariable *variable,
			guint8 subindex,
			const guint8 *octets,
			gsize length,
			guint8 *stored)
{
	const TwItem *item = NULL;
	guint16 error = check_access(variable, subindex, TW_RIGHT_WRITE, &item);
	if (error != 0)
		return error;
	error = item != NULL ? write_item(item, octets, length, stored, variable->type->length)
			     : write_all(variable->type, octets, length, stored);
	if (variable->index == TW_INDEX_SYSTEM_COMMAND && error >= TW_ISDU_ERROR_VALUE &&
	    error <= TW_ISDU_ERROR_TOO_LOW)
		return TW_ISDU_ERROR_NO_FUNCTION;
	return error;
}
