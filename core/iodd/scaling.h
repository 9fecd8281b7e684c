/* Which menu entry scales an item, and which variables have a say in that. */
#pragma once

#include "iodd/model.h"

/* Whether it does more than choose a display format. */
static inline gboolean
tw_scaling_is_set(const TwScaling *scaling)
{
	return scaling->gradient != 1 || scaling->offset != 0 || scaling->unit_code != 0;
}

/* While reading. FALSE if the variable has too many paths. */
gboolean tw_scaling_add_path(TwModel *model, const TwVariable *variable, const TwMenuPath *path);
/* Once all is read: sets the selectors of the IODD and of each variable. */
void tw_scaling_find_selectors(TwModel *model);

/* @item is one of @type, the type of @variable or of the process data that @variable mirrors.
 * @variable may be NULL. @values has one for each slot. */
TwScaling tw_scaling_choose(TwModel *model,
			    const TwVariable *variable,
			    const TwDatatype *type,
			    const TwItem *item,
			    const gint64 *values);

/* The variable at index 40 or 41, through which menus scale process data; or NULL. */
const TwVariable *tw_scaling_get_mirror(TwModel *model, TwDirection direction);
