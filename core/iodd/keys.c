#include "iodd/keys.h"

#define STEM_MAX 128

static char *
make_stem(const TwKeyRequest *request, const char *unnamed)
{
	GString *key = g_string_new(NULL);
	gboolean gap = FALSE;
	for (const char *c = request->name; *c != '\0' && key->len < STEM_MAX; c++) {
		if (!g_ascii_isalnum(*c)) {
			gap = TRUE;
			continue;
		}
		if (key->len > 0 ? gap : g_ascii_isdigit(*c))
			g_string_append_c(key, '_');
		g_string_append_c(key, *c);
		gap = FALSE;
	}
	if (key->len == 0)
		g_string_printf(key, "%s_%u", unnamed, request->number);
	return g_string_free(key, FALSE);
}

/* Keys that differ only in letter case count as equal. */
static guint
count_key(GHashTable *counts, const char *key, guint more)
{
	char *folded = g_ascii_strdown(key, -1);
	guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, folded)) + more;
	g_hash_table_insert(counts, folded, GUINT_TO_POINTER(count));
	return count;
}

void
tw_keys_assign(TwModel *model, const TwKeyRequest *requests, guint count, const char *unnamed)
{
	g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	g_autoptr(GPtrArray) stems = g_ptr_array_new_full(count, g_free);
	for (guint i = 0; i < count; i++) {
		g_ptr_array_add(stems, make_stem(&requests[i], unnamed));
		count_key(counts, stems->pdata[i], 1);
	}
	for (guint i = 0; i < count; i++) {
		g_autoptr(GString) key = g_string_new(stems->pdata[i]);
		if (count_key(counts, key->str, 0) > 1) {
			g_string_append_printf(key, "_%u", requests[i].number);
			while (count_key(counts, key->str, 0) > 0)
				g_string_append_c(key, '_');
			count_key(counts, key->str, 1);
		}
		*requests[i].key = tw_model_text(model, key->str);
	}
}
