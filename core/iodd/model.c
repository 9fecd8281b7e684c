/* The life of a TwIodd, and looking things up in it. */
#include "iodd/model.h"

#include <string.h>
#include <triwire/text.h>

TwModel *
tw_model_new(void)
{
	TwModel *model = g_new0(TwModel, 1);
	model->references = 1;
	model->blocks = g_ptr_array_new_with_free_func(g_free);
	model->strings = g_string_chunk_new(4096);
	model->translations = g_hash_table_new_full(g_str_hash, g_str_equal, NULL,
						    (GDestroyNotify)g_hash_table_unref);
	model->process_data[TW_PD_IN] = g_ptr_array_new();
	model->process_data[TW_PD_OUT] = g_ptr_array_new();
	model->slots = g_array_new(FALSE, FALSE, sizeof(TwSlot));
	model->paths = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
	return model;
}

TwIodd *
tw_iodd_ref(TwIodd *iodd)
{
	g_atomic_int_inc(&tw_model(iodd)->references);
	return iodd;
}

void
tw_iodd_unref(TwIodd *iodd)
{
	TwModel *model = tw_model(iodd);
	if (model == NULL || !g_atomic_int_dec_and_test(&model->references))
		return;
	g_hash_table_unref(model->paths);
	g_array_unref(model->slots);
	g_ptr_array_unref(model->process_data[TW_PD_IN]);
	g_ptr_array_unref(model->process_data[TW_PD_OUT]);
	g_hash_table_unref(model->translations);
	g_string_chunk_free(model->strings);
	g_ptr_array_unref(model->blocks);
	g_bytes_unref(model->xml);
	g_free(model);
}

gpointer
tw_model_alloc(TwModel *model, gsize size)
{
	gpointer block = g_malloc0(MAX(size, 1));
	g_ptr_array_add(model->blocks, block);
	return block;
}

const char *
tw_model_text(TwModel *model, const char *text)
{
	return text != NULL ? g_string_chunk_insert(model->strings, text) : NULL;
}

gconstpointer
tw_model_list(TwModel *model, GPtrArray *list)
{
	gpointer *copy = tw_model_alloc(model, (list->len + 1) * sizeof(gpointer));
	for (guint i = 0; i < list->len; i++)
		copy[i] = list->pdata[i];
	g_ptr_array_unref(list);
	return copy;
}

gint
tw_model_find_slot(TwModel *model, const TwCondition *condition)
{
	for (guint i = 0; i < model->slots->len; i++) {
		const TwSlot *slot = &g_array_index(model->slots, TwSlot, i);
		if (slot->variable == condition->variable &&
		    slot->item->subindex == condition->subindex)
			return (gint)i;
	}
	return -1;
}

gboolean
tw_variable_is_process_data(const TwVariable *variable, TwDirection *direction)
{
	*direction = variable->index == TW_INDEX_PDIN ? TW_PD_IN : TW_PD_OUT;
	return variable->standard &&
	       (variable->index == TW_INDEX_PDIN || variable->index == TW_INDEX_PDOUT);
}

const TwVariable *
tw_iodd_get_variable(TwIodd *iodd, guint index)
{
	for (const TwVariable *const *variable = iodd->variables; *variable != NULL; variable++) {
		if ((*variable)->index == index)
			return *variable;
	}
	return NULL;
}

const TwItem *
tw_datatype_get_item(const TwDatatype *type, guint subindex)
{
	for (guint i = 0; i < type->count; i++) {
		if (type->items[i]->subindex == subindex)
			return type->items[i];
	}
	return NULL;
}

const TwMenu *
tw_iodd_get_menu(TwIodd *iodd, TwRole role, TwMenuKind kind)
{
	g_return_val_if_fail(role <= TW_ROLE_SPECIALIST && kind <= TW_MENU_DIAGNOSIS, NULL);
	return tw_model(iodd)->menus[role][kind];
}

const char *
tw_iodd_translate(TwIodd *iodd, const char *text, const char *language)
{
	if (iodd == NULL || text == NULL || language == NULL)
		return text;
	/* IODDs know no regions: de-CH is de */
	g_autofree char *code = g_ascii_strdown(language, (gssize)strcspn(language, "-_"));
	GHashTable *texts = g_hash_table_lookup(tw_model(iodd)->translations, code);
	const char *translation = texts != NULL ? g_hash_table_lookup(texts, text) : NULL;
	return translation != NULL ? translation : text;
}

/* How well @wanted names a thing: 0 for not at all. Names repeat, so they count least. */
static guint
match(const char *wanted, const char *id, const char *key, const char *name)
{
	const char *const spellings[] = {id, key, name};
	for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
		if (strcmp(wanted, spellings[i]) == 0)
			return 6 - i;
	}
	for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
		if (g_ascii_strcasecmp(wanted, spellings[i]) == 0)
			return 3 - i;
	}
	return 0;
}

typedef struct {
	guint score;
	gconstpointer best;
	GPtrArray *keys; /* of all that match as well as the best */
} Search;

static void
consider(Search *search, guint score, gconstpointer candidate, const char *key)
{
	if (score < search->score)
		return;
	if (score > search->score)
		g_ptr_array_set_size(search->keys, 0);
	search->score = score;
	search->best = candidate;
	g_ptr_array_add(search->keys, (gpointer)key);
}

static gconstpointer
conclude(Search *search, const char *kind, const char *wanted, GError **error)
{
	enum {
		LISTED_MAX = 16
	};
	g_autoptr(GPtrArray) keys = search->keys;
	if (search->score > 0 && keys->len == 1)
		return search->best;

	gboolean few = keys->len <= LISTED_MAX;
	g_ptr_array_add(keys, NULL);
	const char *nearest = tw_text_nearest(wanted, (const char *const *)keys->pdata);
	g_autofree char *list = g_strjoinv(", ", (char **)keys->pdata);
	g_autoptr(GString) message = g_string_new(NULL);
	if (search->score > 0) {
		g_string_printf(message, "\"%s\" names several %ss; use one of %s", wanted, kind,
				list);
	} else {
		g_string_printf(message, "there is no %s \"%s\"", kind, wanted);
		if (nearest != NULL)
			g_string_append_printf(message, "; did you mean %s?", nearest);
		else if (few && list[0] != '\0')
			g_string_append_printf(message, "; known: %s", list);
	}
	g_set_error_literal(error, TW_ERROR, TW_CODE_NOT_FOUND, message->str);
	return NULL;
}

const TwVariable *
tw_iodd_find_variable(TwIodd *iodd, const char *name, GError **error)
{
	gint64 index = 0;
	gboolean numeric = tw_int_parse(name, &index);
	Search search = {.keys = g_ptr_array_new()};
	for (const TwVariable *const *each = iodd->variables; *each != NULL; each++) {
		const TwVariable *variable = *each;
		guint score = numeric ? variable->index == index
				      : match(name, variable->id, variable->key, variable->name);
		consider(&search, score, variable, variable->key);
	}
	return conclude(&search, "variable", name, error);
}

const TwItem *
tw_datatype_find_item(const TwDatatype *type, const char *name, GError **error)
{
	gint64 subindex = 0;
	gboolean numeric = tw_int_parse(name, &subindex);
	Search search = {.keys = g_ptr_array_new()};
	for (guint i = 0; i < type->count; i++) {
		const TwItem *item = type->items[i];
		guint score = numeric ? item->subindex == subindex
				      : match(name, item->key, item->key, item->name);
		consider(&search, score, item, item->key);
	}
	return conclude(&search, "item", name, error);
}
