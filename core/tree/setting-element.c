#include "setting-element.h"

static const TwChoice booleans[] = {{"false", 0, "Disabled"}, {"true", 1, "Enabled"}, {NULL}};

gboolean
tw_binding_is_writable(const TwBinding *binding)
{
	return (binding->declaration->flags & TW_SETTING_LIVE) != 0;
}

TwCode
tw_binding_get(GString *json, gpointer data)
{
	const TwBinding *binding = data;
	TwSettingType type = binding->declaration->type;
	if (type == TW_SETTING_BOOL) {
		tw_json_int(json, tw_settings_get_bool(binding->settings, binding->key));
	} else if (type == TW_SETTING_INT || type == TW_SETTING_ENUM) {
		tw_json_int(json, tw_settings_get_int(binding->settings, binding->key));
	} else {
		g_autofree char *text = tw_settings_get_string(binding->settings, binding->key);
		tw_json_string(json, text != NULL ? text : "");
	}
	return TW_CODE_OK;
}

void
tw_binding_change(const TwBinding *binding, TwChange *change, JsonNode *value)
{
	const char *text = tw_json_get_string(value);
	if (text != NULL)
		tw_change_set(change, binding->settings, binding->key, text);
	else
		tw_change_set_int(change, binding->settings, binding->key,
				  json_node_get_int(value));
}

static void
derive_format(TwElementSpec *spec, const TwSettingSpec *declaration)
{
	switch (declaration->type) {
	case TW_SETTING_BOOL:
		spec->format = TW_FORMAT_ENUM;
		spec->choices = booleans;
		return;
	case TW_SETTING_INT:
	case TW_SETTING_ENUM:
		if (spec->choices == NULL)
			spec->choices = declaration->choices;
		spec->format = spec->choices != NULL ? TW_FORMAT_ENUM : TW_FORMAT_INTEGER;
		break;
	case TW_SETTING_HEX:
		spec->format = TW_FORMAT_HEX;
		break;
	case TW_SETTING_STRING:
		break;
	default:
		return;
	}
	spec->min = spec->min != 0 ? spec->min : declaration->min;
	spec->max = declaration->max;
}

/* All ports share one spec for each @origin. */
static const TwElementSpec *
get_spec(TwTree *tree, gconstpointer origin, const TwElementSpec *base, const TwBinding *binding)
{
	TwElementSpec *spec = g_hash_table_lookup(tree->setting_specs, origin);
	if (spec != NULL)
		return spec;
	spec = g_memdup2(base, sizeof(*base));
	spec->type = TW_ELEMENT_DATA;
	spec->flags |= TW_ELEMENT_ANY_THREAD;
	spec->profiles = "parameter";
	if (spec->get == NULL && !(binding->declaration->flags & TW_SETTING_SECRET))
		spec->get = tw_binding_get;
	derive_format(spec, binding->declaration);
	g_hash_table_insert(tree->setting_specs, (gpointer)origin, spec);
	return spec;
}

static TwBinding *
binding_new(TwSettings *settings, const char *key, gpointer data)
{
	TwBinding binding = {
	    .settings = settings,
	    .key = g_intern_string(key),
	    .declaration = tw_settings_get_spec(settings, key),
	    .data = data,
	};
	g_assert(binding.declaration != NULL);
	return g_memdup2(&binding, sizeof(binding));
}

static void
binding_free(gpointer data)
{
	TwBinding *binding = data;
	g_free(binding->shown);
	g_free(binding);
}

static void
mark_as_setting(TwElement *element)
{
	element->is_setting = TRUE;
	element->free_data = binding_free;
}

void
tw_element_add_settings(TwElement *parent,
			const TwSettingRow *rows,
			TwSettings *settings,
			gpointer data)
{
	TwTree *tree = parent->instance->core->tree;
	for (const TwSettingRow *row = rows; row->name != NULL; row++) {
		TwBinding *binding = binding_new(settings, row->key, data);
		const TwElementSpec *spec = get_spec(tree, row, &row->spec, binding);
		mark_as_setting(tw_element_add(parent, row->name, spec, binding));
	}
}

static void
announce_changes(TwSettings *settings, gpointer data)
{
	TwTree *tree = data;
	for (guint i = 0; i < tree->watched->len; i++) {
		TwElement *element = tree->watched->pdata[i];
		TwBinding *binding = element->data;
		if (binding->settings != settings)
			continue;
		g_autofree char *before = binding->shown;
		binding->shown = tw_settings_get_string(settings, binding->key);
		if (g_strcmp0(before, binding->shown) != 0)
			tw_element_changed(element);
	}
}

static void
watch(TwTree *tree, TwElement *element)
{
	TwBinding *binding = element->data;
	binding->shown = tw_settings_get_string(binding->settings, binding->key);

	gboolean watching = FALSE;
	for (guint i = 0; i < tree->watched->len && !watching; i++) {
		TwElement *other = tree->watched->pdata[i];
		watching = other->instance == element->instance &&
			   ((TwBinding *)other->data)->settings == binding->settings;
	}
	if (!watching)
		tw_settings_watch(binding->settings, element->instance, announce_changes, tree);
	g_ptr_array_add(tree->watched, element);
}

TwElement *
tw_tree_add_setting(TwInstance *instance,
		    TwSettings *settings,
		    const char *key,
		    const char *address_format,
		    ...)
{
	va_list arguments;
	va_start(arguments, address_format);
	g_autofree char *address = g_strdup_vprintf(address_format, arguments);
	va_end(arguments);

	TwTree *tree = instance->core->tree;
	TwBinding *binding = binding_new(settings, key, NULL);
	gboolean changes =
	    tw_binding_is_writable(binding) && !(binding->declaration->flags & TW_SETTING_SECRET);
	TwElementSpec base = {.flags = changes ? TW_ELEMENT_CHANGES : 0};
	const TwElementSpec *spec = get_spec(tree, binding->declaration, &base, binding);

	g_autoptr(GRWLockWriterLocker) locker = g_rw_lock_writer_locker_new(&tree->lock);
	TwElement *element = tw_tree_insert(instance, spec, binding, address);
	if (element == NULL) {
		binding_free(binding);
		return NULL;
	}
	mark_as_setting(element);
	if (changes)
		watch(tree, element);
	return element;
}

void
tw_tree_forget_settings(TwTree *tree, TwInstance *instance)
{
	for (guint i = tree->watched->len; i-- > 0;) {
		if (((TwElement *)tree->watched->pdata[i])->instance == instance)
			g_ptr_array_remove_index(tree->watched, i);
	}
}
