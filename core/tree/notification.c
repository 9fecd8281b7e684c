/* Writes what a subscriber gets, as JSON or as CSV. */
#include "elements.h"
#include "receiver.h"
#include "services.h"
#include "subscriptions.h"

#include <string.h>

/* One firing of a datachanged. */
typedef struct {
	TwTree *tree;
	const TwSample *sample; /* or NULL */
	GString *value;		/* of the latest read_value() */
} Firing;

static TwCode
read_value(const GString *out, const Firing *firing, const char *address)
{
	TwElement *element = tw_tree_find_element(firing->tree, address);
	TwPort *port = tw_element_get_sampled_port(element);
	if (firing->sample == NULL || port == NULL ||
	    tw_port_get_number(port) != firing->sample->port || out->len >= TW_ITEMS_OCTETS_MAX)
		return tw_item_read(element, out, firing->value);
	return tw_element_read_sample(element, firing->sample, g_string_truncate(firing->value, 0));
}

static void
write_item(GString *out, const Firing *firing, const char *address)
{
	TwCode code = read_value(out, firing, address);
	tw_item_write(out, address, code, firing->value->str);
}

static void
write_json(GString *out, const Firing *firing, const TwSubscription *subscription)
{
	tw_json_begin_object(out);
	tw_json_put_string(out, "code", "event");
	tw_json_put_int(out, "cid", subscription->cid);
	tw_json_put_string(out, "adr", subscription->path);
	tw_json_key(out, "data");
	tw_json_begin_object(out);
	tw_json_key(out, "eventno");
	g_string_append_printf(out, "\"%" G_GUINT64_FORMAT "\"", subscription->event_number);
	g_autofree char *source =
	    g_strconcat(firing->tree->identifier, subscription->source, "/datachanged", NULL);
	tw_json_put_string(out, "srcurl", source);
	if (firing->sample != NULL) {
		tw_json_put_int(out, "seq", firing->sample->seq);
		tw_json_key(out, "time");
		tw_json_time(out, firing->sample->time);
	}

	tw_json_key(out, "payload");
	tw_json_begin_object(out);
	write_item(out, firing, subscription->source);
	for (char **address = subscription->addresses; *address != NULL; address++) {
		if (strcmp(*address, subscription->source) != 0)
			write_item(out, firing, *address);
	}
	tw_json_end_object(out);
	tw_json_end_object(out);
	tw_json_end_object(out);
}

/* As RFC 4180. A line break becomes a space, because receivers read lines, and text that a
 * spreadsheet would take for a formula gets an apostrophe. */
static void
write_csv_item(GString *out, const Firing *firing, const char *address, char separator)
{
	TwCode code = read_value(out, firing, address);
	g_string_append_printf(out, "%c%d%c", separator, code, separator);
	if (code != TW_CODE_OK)
		return;
	const GString *value = firing->value;
	if (value->str[0] == '"') {
		g_autoptr(JsonNode) node = tw_json_parse(value->str, value->len, NULL);
		tw_csv_append_text(out, node != NULL ? json_node_get_string(node) : value->str);
	} else if (value->str[0] == '{' || value->str[0] == '[') {
		tw_csv_append_text(out, value->str);
	} else {
		g_string_append(out, value->str);
	}
}

static void
write_csv(GString *out, const Firing *firing, const TwSubscription *subscription)
{
	char separator = subscription->codec == TW_CODEC_SEMICOLON ? ';' : ',';
	g_string_append_printf(out, "%s/datachanged%c%" G_GUINT64_FORMAT, subscription->source,
			       separator, subscription->event_number);
	write_csv_item(out, firing, subscription->source, separator);
	for (char **address = subscription->addresses; *address != NULL; address++)
		write_csv_item(out, firing, *address, separator);
	g_string_append_c(out, '\n');
}

static void
notify(const Firing *firing, TwSubscription *subscription)
{
	/* missed samples use up event numbers too, so that a receiver sees every gap */
	if (firing->sample != NULL && firing->sample->lost > 0) {
		subscription->event_number += firing->sample->lost;
		tw_receiver_count_lost(subscription->receiver, firing->sample->lost);
	}
	subscription->event_number++;

	GString *out = g_string_sized_new(400);
	if (subscription->codec == TW_CODEC_JSON)
		write_json(out, firing, subscription);
	else
		write_csv(out, firing, subscription);
	tw_receiver_push(subscription->receiver, g_string_free_to_bytes(out));
}

void
tw_element_notify(TwElement *element, const TwSample *sample)
{
	TwCore *core = element->instance->core;
	if (tw_subscriptions_list(core->tree)->len == 0 ||
	    g_atomic_int_get(&core->access_rights) == TW_ACCESS_FIELDBUS_ONLY)
		return;
	g_autofree char *source = tw_element_get_address(element);
	GPtrArray *found = tw_subscriptions_on(core->tree, source);
	if (found == NULL)
		return;

	g_autoptr(GPtrArray) subscribers = g_ptr_array_copy(found, NULL, NULL);
	g_autoptr(GString) value = g_string_new(NULL);
	Firing firing = {core->tree, sample, value};
	for (guint i = 0; i < subscribers->len; i++) {
		TwSubscription *subscription = subscribers->pdata[i];
		notify(&firing, subscription);
		if (subscription->term == TW_TERM_ONCE)
			tw_subscriptions_drop(core->tree, subscription, TRUE);
	}
}

void
tw_element_changed(TwElement *element)
{
	if (element != NULL)
		tw_element_notify(element, NULL);
}
