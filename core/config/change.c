/* The last change wins. A stored value keeps a note of what the keyfile said when it was made:
 * {"value":"di","keyfile":"io-link"}, or null where the keyfile lacked the key. If the keyfile now
 * says something else, it was edited later. */
#include "change.h"

#include "config.h"
#include "plugin/call.h"
#include "settings.h"
#include "store/store.h"

#include <string.h>

#define SPACE	    "settings"
#define MAX_WAITING 1024

typedef struct {
	TwSettings *settings;
	char *key;
	TwSettingValue *value;
} Item;

struct TwChange {
	TwClient *client;
	GArray *items;
	GError *error;
	TwDuration duration;
	TwCall *call;
};

/* One commit at a time, so that each is judged against the one before. */
struct TwChanges {
	TwCore *core;
	GQueue waiting; /* the head is under way */
};

static void begin_next(TwChanges *changes);

static void
item_clear(gpointer data)
{
	Item *item = data;
	tw_settings_unref(item->settings);
	g_free(item->key);
	tw_setting_value_free(item->value);
}

TwChange *
tw_change_new(TwClient *client)
{
	TwChange *change = g_new0(TwChange, 1);
	change->client = tw_client_ref(client);
	change->items = g_array_new(FALSE, FALSE, sizeof(Item));
	g_array_set_clear_func(change->items, item_clear);
	return change;
}

void
tw_change_free(TwChange *change)
{
	g_clear_error(&change->error);
	g_array_unref(change->items);
	tw_client_unref(change->client);
	g_free(change);
}

void
tw_change_set(TwChange *change, TwSettings *settings, const char *key, const char *text)
{
	if (change->error != NULL)
		return;
	const TwSettingSpec *spec = tw_settings_get_spec(settings, key);
	TwSettingValue *value = NULL;
	if (spec != NULL && (spec->flags & TW_SETTING_LIVE))
		value = tw_setting_parse(spec, text, settings->folder, &change->error);
	else
		g_set_error(&change->error, TW_ERROR, TW_CODE_BAD_REQUEST,
			    "only the keyfile can change it");
	if (value == NULL) {
		g_prefix_error(&change->error, "[%s] %s: ", settings->name, key);
		return;
	}

	for (guint i = change->items->len; i > 0; i--) {
		const Item *earlier = &g_array_index(change->items, Item, i - 1);
		if (earlier->settings == settings && strcmp(earlier->key, key) == 0)
			g_array_remove_index(change->items, i - 1);
	}
	Item item = {tw_settings_ref(settings), g_strdup(key), value};
	g_array_append_val(change->items, item);
}

void
tw_change_set_int(TwChange *change, TwSettings *settings, const char *key, gint64 value)
{
	const TwSettingSpec *spec = tw_settings_get_spec(settings, key);
	const TwChoice *choice =
	    spec != NULL && spec->type == TW_SETTING_ENUM ? spec->choices : NULL;
	for (; choice != NULL && choice->name != NULL; choice++) {
		if (choice->value == value) {
			tw_change_set(change, settings, key, choice->name);
			return;
		}
	}
	g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT, value);
	tw_change_set(change, settings, key, text);
}

void
tw_change_set_hex(TwChange *change,
		  TwSettings *settings,
		  const char *key,
		  const guint8 *octets,
		  gsize length)
{
	g_autoptr(GString) text = g_string_new(NULL);
	tw_hex_append(text, octets, length);
	tw_change_set(change, settings, key, text->str);
}

gboolean
tw_change_check(TwChange *change, GError **error)
{
	if (change->error != NULL)
		g_propagate_error(error, g_error_copy(change->error));
	return change->error == NULL;
}

static gboolean
differs(const Item *item, TwLayer top)
{
	return !tw_setting_value_equal(item->value,
				       tw_settings_lookup(item->settings, item->key, top));
}

static gboolean
is_allowed(TwChange *change, GError **error)
{
	if (!tw_change_check(change, error))
		return FALSE;
	for (guint i = 0; i < change->items->len; i++) {
		const Item *item = &g_array_index(change->items, Item, i);
		TwSettings *settings = item->settings;
		if (!differs(item, TW_LAYER_UPTIME) &&
		    !(change->duration == TW_DURATION_LIFETIME && differs(item, TW_LAYER_STORED)))
			continue;
		if (!tw_client_check_write(change->client, error))
			return FALSE;
		if (settings->guard != NULL &&
		    !settings->guard(item->key, item->value, change->client, settings->guard_data,
				     error)) {
			g_prefix_error(error, "[%s] %s: ", settings->name, item->key);
			return FALSE;
		}
	}
	return TRUE;
}

static const char *
keyfile_text(TwSettings *settings, const char *key)
{
	const TwSettingValue *value = g_hash_table_lookup(settings->layers[TW_LAYER_KEYFILE], key);
	return value != NULL ? value->text : NULL;
}

static GBytes *
make_record(const Item *item)
{
	GString *json = g_string_new(NULL);
	tw_json_begin_object(json);
	tw_json_put_string(json, "value", item->value->text);
	tw_json_put_string(json, "keyfile", keyfile_text(item->settings, item->key));
	tw_json_end_object(json);
	return g_string_free_to_bytes(json);
}

static void
end_commit(gpointer data)
{
	TwChanges *changes = data;
	TwChange *change = g_queue_pop_head(&changes->waiting);
	gboolean rounded = FALSE;
	for (guint i = 0; i < change->items->len; i++)
		rounded |= g_array_index(change->items, Item, i).value->rounded;
	if (change->error != NULL)
		tw_call_fail_with(change->call, change->error);
	else
		tw_call_reply(change->call, rounded ? TW_CODE_ADJUSTED : TW_CODE_OK, NULL);
	tw_change_free(change);
	begin_next(changes);
}

static void
apply(TwChange *change)
{
	g_autoptr(GPtrArray) changed = g_ptr_array_new();
	for (guint i = 0; i < change->items->len; i++) {
		const Item *item = &g_array_index(change->items, Item, i);
		TwSettings *settings = item->settings;
		if (differs(item, TW_LAYER_UPTIME)) {
			gboolean secret =
			    tw_settings_get_spec(settings, item->key)->flags & TW_SETTING_SECRET;
			tw_client_log_write(change->client, "[%s] %s = %s", settings->name,
					    item->key, secret ? "(secret)" : item->value->text);
			if (!g_ptr_array_find(changed, settings, NULL))
				g_ptr_array_add(changed, settings);
		}
		if (change->duration == TW_DURATION_LIFETIME && differs(item, TW_LAYER_STORED))
			tw_settings_put(settings, TW_LAYER_STORED, item->key, item->value);
		tw_settings_put(settings, TW_LAYER_UPTIME, item->key,
				differs(item, TW_LAYER_STORED) ? item->value : NULL);
	}
	for (guint i = 0; i < changed->len; i++)
		tw_settings_notify(changed->pdata[i]);
}

static void
do_nothing(gpointer data)
{
}

static void
stored(const GError *error, gpointer data)
{
	TwChanges *changes = data;
	TwChange *change = g_queue_peek_head(&changes->waiting);
	if (error != NULL)
		change->error = g_error_copy(error);
	else
		apply(change);
	/* behind what the ports have just been told, so that the image shows it by the reply */
	tw_cycle_invoke(changes->core, do_nothing, end_commit, changes);
}

static void
begin_next(TwChanges *changes)
{
	TwChange *change = g_queue_peek_head(&changes->waiting);
	if (change == NULL)
		return;
	g_autoptr(GError) error = NULL;
	if (!is_allowed(change, &error)) {
		g_clear_error(&change->error);
		change->error = g_steal_pointer(&error);
		tw_core_post(changes->core, end_commit, changes);
		return;
	}

	TwStoreBatch *batch = tw_store_batch_new(changes->core->store);
	for (guint i = 0; i < change->items->len; i++) {
		const Item *item = &g_array_index(change->items, Item, i);
		if (change->duration != TW_DURATION_LIFETIME || !differs(item, TW_LAYER_STORED))
			continue;
		g_autofree char *key = g_strconcat(item->settings->name, "/", item->key, NULL);
		g_autoptr(GBytes) record = make_record(item);
		tw_store_batch_put(batch, SPACE, key, record);
	}
	tw_store_batch_commit(batch, stored, changes);
}

static void
enqueue(gpointer data)
{
	TwChange *change = data;
	TwChanges *changes = tw_client_get_core(change->client)->changes;
	if (changes->waiting.length == MAX_WAITING) {
		tw_call_fail(change->call, TW_CODE_BUSY, "%d changes wait already", MAX_WAITING);
		tw_change_free(change);
		return;
	}
	g_queue_push_tail(&changes->waiting, change);
	if (changes->waiting.length == 1)
		begin_next(changes);
}

void
tw_change_commit(TwChange *change, TwDuration duration, TwDone done, gpointer data)
{
	change->duration = duration;
	change->call = tw_call_new(change->client, done, data);
	tw_core_post(tw_client_get_core(change->client), enqueue, change);
}

static char *
read_member(GBytes *record, const char *name)
{
	g_autoptr(JsonNode) root =
	    tw_json_parse(g_bytes_get_data(record, NULL), g_bytes_get_size(record), NULL);
	JsonObject *object =
	    root != NULL && JSON_NODE_HOLDS_OBJECT(root) ? json_node_get_object(root) : NULL;
	return g_strdup(tw_json_get_string(tw_json_member(object, name)));
}

static gboolean
is_overruled(TwSettings *settings, const char *key, GBytes *record)
{
	g_autofree char *then = read_member(record, "keyfile");
	return g_strcmp0(then, keyfile_text(settings, key)) != 0;
}

static void
restore_key(TwSettings *settings, const char *key, GBytes *record)
{
	const TwSettingSpec *spec = tw_settings_get_spec(settings, key);
	g_autofree char *text = read_member(record, "value");
	g_autoptr(TwSettingValue) value =
	    text != NULL ? tw_setting_parse(spec, text, settings->folder, NULL) : NULL;
	if (value == NULL) {
		g_warning("[%s] %s: ignoring a stored value that is not valid", settings->name,
			  key);
		return;
	}
	if (!tw_setting_value_equal(value, tw_settings_lookup(settings, key, TW_LAYER_KEYFILE)))
		g_message("[%s] %s: using the stored value%s%s", settings->name, key,
			  spec->flags & TW_SETTING_SECRET ? "" : " ",
			  spec->flags & TW_SETTING_SECRET ? "" : value->text);
	tw_settings_put(settings, TW_LAYER_STORED, key, value);
}

/* The key that the store's entry @name holds, or NULL if it is none of this group's. */
static const char *
find_key(TwSettings *settings, const char *name)
{
	gsize length = strlen(settings->name);
	if (strncmp(name, settings->name, length) != 0 || name[length] != '/')
		return NULL;
	const char *key = name + length + 1;
	return tw_settings_get_spec(settings, key) != NULL ? key : NULL;
}

void
tw_changes_restore(TwCore *core, TwSettings *settings)
{
	g_auto(GStrv) names = tw_store_list(core, SPACE);
	for (char **name = names; *name != NULL; name++) {
		const char *key = find_key(settings, *name);
		g_autoptr(GBytes) record = key != NULL ? tw_store_get(core, SPACE, *name) : NULL;
		if (record != NULL && !is_overruled(settings, key, record))
			restore_key(settings, key, record);
	}
}

void
tw_changes_forget_overruled(TwCore *core)
{
	g_autoptr(GPtrArray) all = tw_config_list_settings(core->config);
	g_auto(GStrv) names = tw_store_list(core, SPACE);
	TwStoreBatch *overruled = tw_store_batch_new(core->store);
	for (char **name = names; *name != NULL; name++) {
		g_autoptr(GBytes) record = tw_store_get(core, SPACE, *name);
		for (guint i = 0; record != NULL && i < all->len; i++) {
			TwSettings *settings = all->pdata[i];
			const char *key = find_key(settings, *name);
			if (key == NULL || !is_overruled(settings, key, record))
				continue;
			g_message("[%s] %s: the keyfile was edited, and overrides the stored value",
				  settings->name, key);
			tw_store_batch_put(overruled, SPACE, *name, NULL);
		}
	}
	tw_store_batch_commit(overruled, NULL, NULL);
}

TwChanges *
tw_changes_new(TwCore *core)
{
	TwChanges *changes = g_new0(TwChanges, 1);
	changes->core = core;
	return changes;
}

gboolean
tw_changes_are_pending(TwChanges *changes)
{
	return changes->waiting.length > 0;
}

void
tw_changes_free(TwChanges *changes)
{
	g_free(changes);
}
