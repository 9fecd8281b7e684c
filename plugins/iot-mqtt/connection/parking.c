#include "parking.h"

#include <glib.h>
#include <string.h>

/* Paho calls in from its own threads and from ours. */
typedef struct {
	GMutex lock;
	GHashTable *commands; /* key to GByteArray */
} Parking;

/* "c-1", or "c5-1" with MQTT 5. Other keys serve a restart, which is the spool's job. */
static gboolean
is_command(const char *key)
{
	return key[0] == 'c';
}

static int
open_parking(void **handle, const char *client_id, const char *uri, void *context)
{
	Parking *self = g_new0(Parking, 1);
	g_mutex_init(&self->lock);
	self->commands = g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
					       (GDestroyNotify)g_byte_array_unref);
	*handle = self;
	return 0;
}

static int
close_parking(void *handle)
{
	Parking *self = handle;
	g_hash_table_unref(self->commands);
	g_mutex_clear(&self->lock);
	g_free(self);
	return 0;
}

static int
put(void *handle, char *key, int count, char *buffers[], int lengths[])
{
	Parking *self = handle;
	if (!is_command(key))
		return 0;
	guint total = 0;
	for (int i = 0; i < count; i++)
		total += lengths[i];
	GByteArray *command = g_byte_array_sized_new(total);
	for (int i = 0; i < count; i++)
		g_byte_array_append(command, (guint8 *)buffers[i], lengths[i]);
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	g_hash_table_replace(self->commands, g_strdup(key), command);
	return 0;
}

static int
get(void *handle, char *key, char **buffer, int *length)
{
	Parking *self = handle;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	GByteArray *command = g_hash_table_lookup(self->commands, key);
	if (command == NULL || (*buffer = MQTTAsync_malloc(command->len)) == NULL)
		return MQTTCLIENT_PERSISTENCE_ERROR;
	memcpy(*buffer, command->data, command->len);
	*length = (int)command->len;
	return 0;
}

static int
remove_key(void *handle, char *key)
{
	Parking *self = handle;
	if (!is_command(key))
		return 0;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	g_hash_table_remove(self->commands, key);
	return 0;
}

static int
contains(void *handle, char *key)
{
	Parking *self = handle;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	return g_hash_table_contains(self->commands, key) ? 0 : MQTTCLIENT_PERSISTENCE_ERROR;
}

static int
clear(void *handle)
{
	Parking *self = handle;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	g_hash_table_remove_all(self->commands);
	return 0;
}

/* Paho asks only for what an earlier run or connection left, and a client has just one. */
static int
list_keys(void *handle, char ***keys, int *count)
{
	*keys = NULL;
	*count = 0;
	return 0;
}

MQTTClient_persistence *
parking_get(void)
{
	static MQTTClient_persistence parking = {
	    .context = &parking, /* unused, but may not be NULL */
	    .popen = open_parking,
	    .pclose = close_parking,
	    .pput = put,
	    .pget = get,
	    .premove = remove_key,
	    .pkeys = list_keys,
	    .pclear = clear,
	    .pcontainskey = contains,
	};
	return &parking;
}
