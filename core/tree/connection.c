/* Clients that take notifications on their own connection. */
#include "plugin/call.h"
#include "receiver.h"
#include "subscriptions.h"
#include "transport.h"

#include <string.h>

typedef struct {
	TwCore *core;
	TwClient *client;
	TwReceiver *receiver;
	char *prefix; /* the scheme and its colon */
} Connection;

static void
end_connection(gpointer data)
{
	g_autofree Connection *connection = data;
	tw_subscriptions_drop_receiver(connection->core->tree, connection->receiver);
	tw_receiver_unref(connection->receiver);
	tw_client_unref(connection->client);
	g_free(connection->prefix);
}

static void
close_connection(TwReceiver *receiver, gpointer data)
{
	Connection *connection = data;
	TwTree *tree = connection->core->tree;
	g_mutex_lock(&tree->connections_lock);
	g_hash_table_remove(tree->connections, connection->client);
	g_mutex_unlock(&tree->connections_lock);
	tw_core_post(connection->core, end_connection, connection);
}

TwReceiver *
tw_receiver_new_for_client(TwClient *client, const char *scheme)
{
	Connection *connection = g_new0(Connection, 1);
	connection->core = tw_client_get_core(client);
	connection->client = tw_client_ref(client);
	connection->receiver = tw_receiver_new(tw_client_get_origin(client), NULL);
	connection->prefix = g_strconcat(scheme, ":", NULL);
	tw_receiver_set_closer(connection->receiver, close_connection, connection);

	TwTree *tree = connection->core->tree;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&tree->connections_lock);
	g_hash_table_insert(tree->connections, client, connection);
	return tw_receiver_ref(connection->receiver);
}

TwReceiver *
tw_tree_find_connection(TwTree *tree, TwClient *client, const char *callback)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&tree->connections_lock);
	Connection *connection = g_hash_table_lookup(tree->connections, client);
	if (connection == NULL)
		return NULL;
	if (*callback != '\0' &&
	    g_ascii_strncasecmp(callback, connection->prefix, strlen(connection->prefix)) != 0)
		return NULL;
	return tw_receiver_ref(connection->receiver);
}
