/* The values that conditions test. */
#include "iodd/item.h"
#include "iodd/model.h"

#include <string.h>

struct TwSelection {
	TwModel *model;
	gint64 values[]; /* for each slot */
};

static TwSelection *
allocate(TwIodd *iodd)
{
	TwModel *model = tw_model(tw_iodd_ref(iodd));
	TwSelection *selection =
	    g_atomic_rc_box_alloc0(sizeof(TwSelection) + model->slots->len * sizeof(gint64));
	selection->model = model;
	return selection;
}

TwSelection *
tw_selection_new(TwIodd *iodd)
{
	TwSelection *selection = allocate(iodd);
	GArray *slots = selection->model->slots;
	for (guint i = 0; i < slots->len; i++) {
		const TwSlot *slot = &g_array_index(slots, TwSlot, i);
		selection->values[i] = tw_item_get_raw(slot->item, slot->variable->default_octets,
						       slot->variable->type->length)
					   .i;
	}
	return selection;
}

TwSelection *
tw_selection_ref(TwSelection *selection)
{
	return g_atomic_rc_box_acquire(selection);
}

static void
clear(gpointer selection)
{
	tw_iodd_unref(tw_selection_get_iodd(selection));
}

void
tw_selection_unref(TwSelection *selection)
{
	if (selection != NULL)
		g_atomic_rc_box_release_full(selection, clear);
}

TwIodd *
tw_selection_get_iodd(TwSelection *selection)
{
	return &selection->model->public;
}

const gint64 *
tw_selection_get_values(TwSelection *selection)
{
	return selection->values;
}

gboolean
tw_selection_update(TwSelection **selection,
		    guint16 index,
		    const guint8 *octets,
		    gsize length,
		    GError **error)
{
	g_autoptr(TwSelection) next = allocate(tw_selection_get_iodd(*selection));
	GArray *slots = next->model->slots;
	for (guint i = 0; i < slots->len; i++) {
		const TwSlot *slot = &g_array_index(slots, TwSlot, i);
		next->values[i] = (*selection)->values[i];
		if (slot->variable->index != index)
			continue;
		if (!tw_datatype_check_length(slot->variable->type, length, error)) {
			g_prefix_error(error, "%s (index %u): ", slot->variable->id, index);
			return FALSE;
		}
		next->values[i] = tw_item_get_raw(slot->item, octets, length).i;
	}
	tw_selection_unref(*selection);
	*selection = g_steal_pointer(&next);
	return TRUE;
}

gboolean
tw_selection_equal(TwSelection *a, TwSelection *b)
{
	if (a == NULL || b == NULL)
		return a == b;
	return a->model == b->model &&
	       memcmp(a->values, b->values, a->model->slots->len * sizeof(gint64)) == 0;
}

gboolean
tw_selection_holds(TwSelection *selection, const TwCondition *condition)
{
	if (condition->variable == NULL)
		return TRUE;
	gint slot = tw_model_find_slot(selection->model, condition);
	return slot >= 0 && selection->values[slot] == condition->value;
}

const TwProcessData *
tw_selection_get_process_data(TwSelection *selection, TwDirection direction)
{
	GPtrArray *layouts = selection->model->process_data[direction];
	for (guint i = 0; i < layouts->len; i++) {
		const TwProcessData *data = layouts->pdata[i];
		if (tw_selection_holds(selection, &data->condition))
			return data;
	}
	return NULL;
}

gboolean
tw_iodd_write_may_select(TwIodd *iodd, guint16 index)
{
	if (iodd->selectors[0] == NULL)
		return FALSE;
	/* page 1 takes system commands too */
	if (index == TW_INDEX_PAGE_1 || index == TW_INDEX_SYSTEM_COMMAND ||
	    index == TW_INDEX_DATA_STORAGE)
		return TRUE;
	for (const TwVariable *const *selector = iodd->selectors; *selector != NULL; selector++) {
		if ((*selector)->index == index)
			return TRUE;
	}
	/* a hidden index may do anything */
	const TwVariable *variable = tw_iodd_get_variable(iodd, index);
	return variable == NULL || variable->modifies_others;
}
