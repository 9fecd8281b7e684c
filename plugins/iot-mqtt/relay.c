#include "relay.h"

static gboolean
add_to_change(TwChange *change,
	      TwSettings *settings,
	      const char *key,
	      JsonNode *value,
	      GError **error)
{
	const char *text = tw_json_get_string(value);
	gint64 number = 0;
	if (text != NULL) {
		if (!options_check_value(key, text, error))
			return FALSE;
		tw_change_set(change, settings, key, text);
	} else if (!options_has_rule(key) && tw_json_get_int(value, &number)) {
		tw_change_set_int(change, settings, key, number);
	} else {
		g_set_error_literal(error, TW_ERROR, TW_CODE_BAD_REQUEST,
				    "expected its value as the keyfile has it, in a string");
		return FALSE;
	}
	return TRUE;
}

static void
apply(TwCall *call, JsonObject *arguments, gpointer instance)
{
	g_autoptr(TwChange) change = tw_change_new(tw_call_get_client(call));
	JsonObjectIter iter;
	const char *key = NULL;
	JsonNode *value = NULL;
	json_object_iter_init(&iter, arguments);
	while (json_object_iter_next(&iter, &key, &value)) {
		g_autoptr(GError) error = NULL;
		if (!add_to_change(change, tw_instance_get_settings(instance), key, value,
				   &error)) {
			tw_call_fail(call, TW_CODE_BAD_REQUEST, "%.64s: %s", key, error->message);
			return;
		}
	}
	tw_change_commit(g_steal_pointer(&change), TW_DURATION_LIFETIME, tw_call_forward, call);
}

static gboolean
forward(const TwOutletMessage *message, gpointer publisher)
{
	return topic_check(message->topic, NULL) && message->qos <= 2 &&
	       publisher_post(publisher, message);
}

void
relay_add(TwInstance *instance, Publisher *publisher)
{
	static const TwElementSpec service = {.type = TW_ELEMENT_SERVICE, .run = apply};
	tw_tree_add(instance, &service, instance, "/connections/%s/setup/apply",
		    tw_instance_get_id(instance));
	tw_outlet_add(instance, "mqtt", forward, publisher);
}

void
relay_remove(TwInstance *instance)
{
	tw_outlet_remove(instance);
}
