/* The services that make, end and show subscriptions. */
#include "arguments.h"
#include "plugin/call.h"
#include "receiver.h"
#include "services.h"
#include "subscriptions.h"
#include "transport.h"

#include <string.h>

/* The subscription that a request speaks of, with a receiver only if that is the caller's own
 * connection. NULL with the call ended. */
static TwSubscription *
identify(const TwQuery *query)
{
	const char *callback = "";
	if (tw_json_member(query->arguments, "callback") != NULL &&
	    (callback = tw_argument_get_string(query->call, query->arguments, "callback")) == NULL)
		return NULL;
	g_autoptr(TwReceiver) own =
	    tw_tree_find_connection(query->tree, tw_call_get_client(query->call), callback);
	if (own == NULL && *callback == '\0') {
		tw_call_fail(
		    query->call, TW_CODE_BAD_REQUEST,
		    "data.callback is missing, and this connection takes no notifications");
		return NULL;
	}

	g_autofree char *source = tw_element_get_address(query->element);
	g_autoptr(GError) error = NULL;
	TwSubscription *subscription = tw_subscription_new(source, query->cid, callback, &error);
	if (subscription == NULL)
		tw_call_fail_with(query->call, error);
	else
		subscription->receiver = g_steal_pointer(&own);
	return subscription;
}

/* To be notified on one's own connection is only to read. */
static gboolean
check_permission(const TwQuery *query, const TwSubscription *subscription)
{
	return subscription->receiver != NULL || tw_query_check_write(query);
}

static gboolean
read_codec(const TwQuery *query, TwSubscription *subscription)
{
	gboolean csv = subscription->receiver == NULL &&
		       tw_transports_carry_csv(query->tree->transports,
					       g_uri_peek_scheme(subscription->callback));
	gint codec = csv ? TW_CODEC_COMMA : TW_CODEC_JSON;
	if (!tw_argument_get_choice(query->call, query->arguments, "codec", tw_codecs, &codec))
		return FALSE;
	if (codec != TW_CODEC_JSON && !csv) {
		tw_call_fail(query->call, TW_CODE_BAD_REQUEST,
			     "data.codec must be json: this kind of callback carries no CSV");
		return FALSE;
	}
	subscription->codec = codec;
	return TRUE;
}

static gboolean
read_term(const TwQuery *query, TwSubscription *subscription)
{
	gint term = TW_TERM_UPTIME;
	if (!tw_argument_get_choice(query->call, query->arguments, "duration", tw_terms, &term))
		return FALSE;
	/* no connection outlives a restart */
	gboolean own = subscription->receiver != NULL;
	subscription->term = own && term == TW_TERM_LIFETIME ? TW_TERM_UPTIME : term;
	return TRUE;
}

static gboolean
read_addresses(const TwQuery *query, TwSubscription *subscription)
{
	g_autoptr(GError) error = NULL;
	g_auto(GStrv) given = tw_json_member(query->arguments, "datatosend") != NULL
				  ? tw_argument_dup_addresses(query->arguments, &error)
				  : g_new0(char *, 1);
	if (given == NULL) {
		tw_call_fail_with(query->call, error);
		return FALSE;
	}
	/* receivers look the values up without the root, which may also differ after a restart */
	g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
	g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
	for (char **address = given; *address != NULL; address++) {
		const char *key = tw_tree_skip_root(query->tree, *address);
		if (g_hash_table_add(seen, (gpointer)key))
			g_strv_builder_add(builder, key);
	}
	subscription->addresses = g_strv_builder_end(builder);
	return TRUE;
}

void
tw_serve_subscribe(const TwQuery *query)
{
	g_autoptr(TwSubscription) subscription = identify(query);
	if (subscription != NULL && check_permission(query, subscription) &&
	    read_codec(query, subscription) && read_term(query, subscription) &&
	    read_addresses(query, subscription))
		tw_subscriptions_add(query->tree, g_steal_pointer(&subscription), query->call);
}

void
tw_serve_unsubscribe(const TwQuery *query)
{
	const char *callback = tw_json_get_string(tw_json_member(query->arguments, "callback"));
	if (g_strcmp0(callback, "DELETE") == 0) {
		if (tw_query_check_write(query))
			tw_subscriptions_remove_all(query->tree, query->call);
		return;
	}
	g_autoptr(TwSubscription) like = identify(query);
	if (like == NULL || !check_permission(query, like))
		return;
	TwSubscription *found = tw_subscriptions_find(query->tree, like);
	if (found != NULL)
		tw_subscriptions_remove(query->tree, found, query->call);
	else
		tw_call_fail(query->call, TW_CODE_NOT_FOUND,
			     "%s has no subscription with this cid and callback", like->source);
}

void
tw_serve_getsubscriptioninfo(const TwQuery *query)
{
	g_autoptr(TwSubscription) like = identify(query);
	if (like == NULL)
		return;
	TwSubscription *found = tw_subscriptions_find(query->tree, like);
	g_autoptr(GString) json = g_string_new("{");
	tw_json_put_bool(json, "subscription", found != NULL);
	if (found != NULL) {
		/* the manuals call it callback in one place, and callbackurl in another */
		tw_json_put_string(json, "callback", found->callback);
		tw_subscription_write(found, json);
		tw_receiver_write_state(found->receiver, json);
	}
	tw_json_end_object(json);
	tw_call_reply(query->call, TW_CODE_OK, json->str);
}

void
tw_serve_getsubscriberlist(const TwQuery *query)
{
	GPtrArray *all = tw_subscriptions_list(query->tree);
	g_autoptr(GString) json = g_string_new("[");
	for (guint i = 0; i < all->len; i++) {
		TwSubscription *subscription = all->pdata[i];
		g_autofree char *address =
		    g_strconcat(subscription->source, "/datachanged/subscribe", NULL);
		tw_json_begin_object(json);
		tw_json_put_string(json, "adr", address);
		tw_subscription_write(subscription, json);
		tw_receiver_write_state(subscription->receiver, json);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
	tw_call_reply(query->call, TW_CODE_OK, json->str);
}
