#include "iodd/describe.h"

#include "iodd/item.h"
#include "iodd/layout.h"
#include "iodd/model.h"

#include <math.h>

typedef struct {
	TwSelection *selection;
	TwIodd *iodd;
	const char *language;
	GString *json;
} Form;

static void
put_text(const Form *form, const char *key, const char *text)
{
	if (text != NULL)
		tw_json_put_string(form->json, key,
				   tw_iodd_translate(form->iodd, text, form->language));
}

static void
put_access(const Form *form, TwRights rights)
{
	static const char *const names[] = {"none", "ro", "wo", "rw"};
	tw_json_put_string(form->json, "access", names[rights]);
}

static void
put_raw(const Form *form, const char *key, const TwItem *item, TwRaw raw)
{
	TwValue value = tw_value_from_raw(item, raw);
	tw_json_key(form->json, key);
	tw_value_write_json(&value, form->json);
}

static void
write_range(const Form *form, const TwItem *item, const TwRange *range)
{
	gboolean falling = item->scaling.gradient < 0;
	tw_json_begin_object(form->json);
	if (range->single) {
		put_raw(form, "value", item, range->lower);
	} else {
		put_raw(form, "min", item, falling ? range->upper : range->lower);
		put_raw(form, "max", item, falling ? range->lower : range->upper);
	}
	put_text(form, "label", range->name);
	tw_json_end_object(form->json);
}

static void
write_item(const Form *form, TwRights rights, const TwItem *item)
{
	GString *json = form->json;
	tw_json_begin_object(json);
	tw_json_put_string(json, "key", item->key);
	tw_json_put_int(json, "subindex", item->subindex);
	put_text(form, "name", item->name);
	put_text(form, "description", item->description);
	tw_json_put_string(json, "type", tw_type_get_name(item->type));
	tw_json_put_int(json, "bits", item->bit_length);
	put_access(form, rights & item->rights);
	put_text(form, "unit", item->scaling.unit);
	if (item->scaling.decimals >= 0)
		tw_json_put_int(json, "decimals", item->scaling.decimals);
	if (tw_item_is_integer(item)) {
		tw_json_key(json, "step");
		tw_json_double(json, fabs(item->scaling.gradient));
	}
	if (item->allowed[0] != NULL || tw_item_is_integer(item)) {
		tw_json_key(json, "allowed");
		tw_json_begin_array(json);
		for (const TwRange *const *range = item->allowed; *range != NULL; range++)
			write_range(form, item, *range);
		TwRange all = {0};
		tw_item_get_limits(item, &all.lower, &all.upper);
		if (item->allowed[0] == NULL)
			write_range(form, item, &all);
		tw_json_end_array(json);
	}
	tw_json_end_object(json);
}

static void
write_variable(const Form *form, const TwVariable *variable)
{
	static const char *const shapes[] = {[TW_SHAPE_SIMPLE] = "simple",
					     [TW_SHAPE_RECORD] = "record",
					     [TW_SHAPE_ARRAY] = "array"};
	g_autoptr(TwLayout) layout = tw_layout_new_variable(form->selection, variable, 0, NULL);
	if (layout == NULL)
		return;
	GString *json = form->json;
	tw_json_begin_object(json);
	tw_json_put_int(json, "index", variable->index);
	tw_json_put_string(json, "id", variable->id);
	tw_json_put_string(json, "key", variable->key);
	put_text(form, "name", variable->name);
	put_text(form, "description", variable->description);
	put_access(form, variable->rights);
	tw_json_put_string(json, "shape", shapes[layout->type->shape]);
	tw_json_put_bool(json, "dynamic", variable->dynamic);
	tw_json_put_bool(json, "excludedfromdatastorage", variable->excluded_from_storage);
	TwValue values[TW_ITEMS_MAX];
	if (variable->has_default && tw_layout_decode(layout, variable->default_octets,
						      variable->default_length, values, NULL)) {
		tw_json_key(json, "default");
		tw_values_write_json(layout->type, values, json);
	}
	tw_json_key(json, "items");
	tw_json_begin_array(json);
	for (guint i = 0; i < layout->type->count; i++)
		write_item(form, variable->rights, layout->type->items[i]);
	tw_json_end_array(json);
	tw_json_end_object(json);
}

static void
put_button(const Form *form, const TwMenuEntry *entry)
{
	g_autoptr(TwLayout) layout =
	    tw_layout_new_variable(form->selection, entry->variable, entry->subindex, NULL);
	if (layout == NULL)
		return;
	tw_json_key(form->json, "button");
	tw_json_begin_object(form->json);
	put_raw(form, "value", layout->type->items[0], entry->button_value);
	put_text(form, "label", entry->button_name);
	put_text(form, "description", entry->button_description);
	put_text(form, "message", entry->button_message);
	tw_json_end_object(form->json);
}

/* Loading has bounded the depth. */
static void
put_menu(const Form *form, const TwMenu *menu)
{
	GString *json = form->json;
	tw_json_put_string(json, "id", menu->id);
	put_text(form, "name", menu->name);
	tw_json_key(json, "entries");
	tw_json_begin_array(json);
	for (const TwMenuEntry *const *each = menu->entries; *each != NULL; each++) {
		const TwMenuEntry *entry = *each;
		if (!tw_selection_holds(form->selection, &entry->condition))
			continue;
		tw_json_begin_object(json);
		if (entry->menu != NULL) {
			put_menu(form, entry->menu);
		} else {
			tw_json_put_int(json, "index", entry->variable->index);
			tw_json_put_int(json, "subindex", entry->subindex);
			put_access(form, entry->rights);
			if (entry->button)
				put_button(form, entry);
		}
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
}

void
tw_iodd_info_write_members(const TwIoddInfo *info, GString *json)
{
	tw_json_put_int(json, "vendorid", info->vendor_id);
	tw_json_put_int(json, "deviceid", info->device_id);
	tw_json_put_string(json, "revision", info->revision == TW_REVISION_1_0 ? "1.0" : "1.1");
	tw_json_put_string(json, "vendorname", info->vendor_name);
	tw_json_put_string(json, "devicename", info->device_name);
	tw_json_put_string(json, "version", info->version);
	tw_json_put_string(json, "releasedate", info->release_date);
}

void
tw_selection_write_form(TwSelection *selection, TwRole role, const char *language, GString *json)
{
	static const char *const kinds[] = {
	    [TW_MENU_IDENTIFICATION] = "identification",
	    [TW_MENU_PARAMETER] = "parameter",
	    [TW_MENU_OBSERVATION] = "observation",
	    [TW_MENU_DIAGNOSIS] = "diagnosis",
	};
	TwIodd *iodd = tw_selection_get_iodd(selection);
	Form form = {selection, iodd, language, json};
	tw_json_key(json, "device");
	tw_json_begin_object(json);
	tw_iodd_info_write_members(iodd->info, json);
	tw_json_key(json, "languages");
	tw_json_begin_array(json);
	for (const char *const *code = iodd->languages; *code != NULL; code++)
		tw_json_string(json, *code);
	tw_json_end_array(json);
	tw_json_end_object(json);

	tw_json_key(json, "variables");
	tw_json_begin_array(json);
	for (const TwVariable *const *variable = iodd->variables; *variable != NULL; variable++)
		write_variable(&form, *variable);
	tw_json_end_array(json);

	g_autoptr(TwLayout) outputs = tw_layout_new_pdout(selection);
	tw_json_key(json, "outputs");
	tw_json_begin_array(json);
	for (guint i = 0; outputs != NULL && i < outputs->type->count; i++)
		write_item(&form, TW_RIGHT_READ | TW_RIGHT_WRITE, outputs->type->items[i]);
	tw_json_end_array(json);

	tw_json_key(json, "menus");
	tw_json_begin_array(json);
	for (TwMenuKind kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
		const TwMenu *menu = tw_iodd_get_menu(iodd, role, kind);
		if (menu == NULL)
			continue;
		tw_json_begin_object(json);
		tw_json_put_string(json, "kind", kinds[kind]);
		put_menu(&form, menu);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
}

GPtrArray *
tw_iodd_list_tested_variables(TwIodd *iodd)
{
	GPtrArray *variables = g_ptr_array_new();
	GArray *slots = tw_model(iodd)->slots;
	for (guint i = 0; i < slots->len; i++) {
		const TwVariable *variable = g_array_index(slots, TwSlot, i).variable;
		if ((variable->rights & TW_RIGHT_READ) != 0 &&
		    !g_ptr_array_find(variables, variable, NULL))
			g_ptr_array_add(variables, (gpointer)variable);
	}
	return variables;
}

gboolean
tw_layout_write_parameter(TwLayout *layout,
			  const guint8 *octets,
			  gsize length,
			  GString *json,
			  GError **error)
{
	TwValue values[TW_ITEMS_MAX];
	if (!tw_layout_decode(layout, octets, length, values, error))
		return FALSE;
	gboolean simple = layout->type->shape == TW_SHAPE_SIMPLE;
	tw_json_begin_object(json);
	tw_json_put_int(json, "index", layout->variable->index);
	tw_json_put_int(json, "subindex", simple ? layout->type->items[0]->subindex : 0);
	tw_json_put_string(json, "id", layout->variable->id);
	tw_json_put_string(json, "key", layout->variable->key);
	tw_json_put_string(json, "name", layout->name);
	tw_json_key(json, "hex");
	tw_json_hex(json, octets, length);
	if (simple) {
		tw_value_write_members(&values[0], TRUE, json);
	} else {
		tw_json_key(json, "value");
		tw_values_write_json(layout->type, values, json);
	}
	tw_values_write_items(layout, values, json);
	tw_json_end_object(json);
	return TRUE;
}
