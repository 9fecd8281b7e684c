/* Making layouts: a datatype's items with the scaling that a selection gives them. */
#include "iodd/layout.h"

#include "iodd/item.h"
#include "iodd/scaling.h"

#include <math.h>

typedef struct {
	TwLayout public;
	TwDatatype type;
	const TwItem **list;
	TwScaledItem items[];
} Layout;

static void
set_fraction(TwScaledItem *item)
{
	const TwScaling *scaling = &item->public.scaling;
	double divisor = 1;
	for (guint decimals = 0; decimals <= 18; decimals++) {
		item->factor = round(scaling->gradient * divisor);
		item->addend = round(scaling->offset * divisor);
		item->divisor = divisor;
		if (item->factor / divisor == scaling->gradient &&
		    item->addend / divisor == scaling->offset)
			return;
		divisor *= 10;
	}
	item->factor = scaling->gradient;
	item->addend = scaling->offset;
	item->divisor = 1;
}

/* A setting's special value, such as "off", is a value like any other. */
static gboolean
is_measurement(const TwVariable *variable, const TwItem *item)
{
	if ((variable->rights & item->rights & TW_RIGHT_WRITE) != 0)
		return FALSE;
	return variable->dynamic || tw_scaling_is_set(&item->scaling);
}

/* @shown is the variable whose menu entries scale @type. @only picks an item to travel alone. */
static Layout *
layout_new(TwSelection *selection,
	   const TwVariable *shown,
	   const TwDatatype *type,
	   const TwItem *only)
{
	guint count = only != NULL ? 1 : type->count;
	Layout *layout = g_atomic_rc_box_alloc0(sizeof(Layout) + count * sizeof(TwScaledItem));
	layout->public.iodd = tw_iodd_ref(tw_selection_get_iodd(selection));
	layout->public.type = &layout->type;
	layout->list = g_new0(const TwItem *, count + 1);
	layout->type = *type;
	if (only != NULL)
		layout->type = (TwDatatype){TW_SHAPE_SIMPLE, only->bit_length,
					    tw_item_get_alone_length(only), .count = 1};
	layout->type.items = layout->list;

	for (guint i = 0; i < count; i++) {
		const TwItem *source = only != NULL ? only : type->items[i];
		TwScaledItem *item = &layout->items[i];
		item->public = only != NULL ? tw_item_make_alone(only) : *source;
		item->public.scaling =
		    tw_scaling_choose(tw_model(layout->public.iodd), shown, type, source,
				      tw_selection_get_values(selection));
		set_fraction(item);
		layout->list[i] = &item->public;
	}
	return layout;
}

static TwLayout *
new_process_data(TwSelection *selection, TwDirection direction)
{
	const TwProcessData *data = tw_selection_get_process_data(selection, direction);
	if (data == NULL)
		return NULL;
	const TwVariable *mirror =
	    tw_scaling_get_mirror(tw_model(tw_selection_get_iodd(selection)), direction);
	Layout *layout = layout_new(selection, mirror, data->type, NULL);
	layout->public.name = data->name;
	for (guint i = 0; i < layout->type.count; i++)
		layout->items[i].measures = direction == TW_PD_IN;
	return &layout->public;
}

TwLayout *
tw_layout_new_pdin(TwSelection *selection)
{
	return new_process_data(selection, TW_PD_IN);
}

TwLayout *
tw_layout_new_pdout(TwSelection *selection)
{
	return new_process_data(selection, TW_PD_OUT);
}

TwLayout *
tw_layout_new_variable(TwSelection *selection,
		       const TwVariable *variable,
		       guint8 subindex,
		       GError **error)
{
	const TwDatatype *type = variable->type;
	TwDirection direction;
	gboolean mirror = tw_variable_is_process_data(variable, &direction);
	if (mirror) {
		const TwProcessData *data = tw_selection_get_process_data(selection, direction);
		if (data == NULL) {
			g_set_error_literal(
			    error, TW_ERROR, TW_CODE_INVALID_DATA,
			    "the IODD has no process data layout for the device's settings");
			return NULL;
		}
		type = data->type;
	}
	const TwItem *only = subindex != 0 ? tw_datatype_get_item(type, subindex) : NULL;
	if (subindex != 0 && only == NULL) {
		g_set_error(error, TW_ERROR, TW_CODE_NOT_FOUND, "%s (index %u) has no subindex %u",
			    variable->key, variable->index, subindex);
		return NULL;
	}

	Layout *layout = layout_new(selection, variable, type, only);
	layout->public.variable = variable;
	layout->public.name = only != NULL ? only->name : variable->name;
	for (guint i = 0; i < layout->type.count; i++)
		layout->items[i].measures =
		    mirror ? direction == TW_PD_IN
			   : is_measurement(variable, &layout->items[i].public);
	return &layout->public;
}

TwLayout *
tw_layout_ref(TwLayout *layout)
{
	return g_atomic_rc_box_acquire(layout);
}

static void
clear(gpointer data)
{
	Layout *layout = data;
	g_free((gpointer)layout->list);
	tw_iodd_unref(layout->public.iodd);
}

void
tw_layout_unref(TwLayout *layout)
{
	if (layout != NULL)
		g_atomic_rc_box_release_full(layout, clear);
}
