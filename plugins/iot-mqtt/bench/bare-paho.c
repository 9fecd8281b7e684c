/* The baseline: Paho and nothing else, at QoS 1, with a payload like a sample's.
 *
 *   bare-paho URI SECONDS INTERVAL_US
 *
 * Prints how many messages were acknowledged. An interval of 0 sends as fast as it can. */
#include <MQTTAsync.h>
#include <triwire/plugin.h>

#define WINDOW 512
#define TOPIC  "triwire/gateway/port/1/pdin"

static GMutex lock;
static GCond changed;
static guint64 acknowledged;

static void
on_success(void *context, MQTTAsync_successData *data)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
	acknowledged++;
	g_cond_signal(&changed);
}

static guint64
wait_for(guint64 count, gint64 deadline)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
	while (acknowledged < count && g_cond_wait_until(&changed, &lock, deadline))
		continue;
	return acknowledged;
}

int
main(int argc, char **argv)
{
	gint64 seconds;
	gint64 interval;
	if (argc != 4 || !tw_int_parse(argv[2], &seconds) || !tw_int_parse(argv[3], &interval)) {
		g_printerr("usage: bare-paho URI SECONDS INTERVAL_US\n");
		return 2;
	}
	MQTTAsync client;
	MQTTAsync_createOptions create = MQTTAsync_createOptions_initializer;
	create.maxBufferedMessages = 2 * WINDOW;
	MQTTAsync_connectOptions connect = MQTTAsync_connectOptions_initializer;
	connect.onSuccess = on_success;
	if (MQTTAsync_createWithOptions(&client, argv[1], "bare", MQTTCLIENT_PERSISTENCE_NONE, NULL,
					&create) != MQTTASYNC_SUCCESS ||
	    MQTTAsync_connect(client, &connect) != MQTTASYNC_SUCCESS ||
	    wait_for(1, g_get_monotonic_time() + 10 * G_TIME_SPAN_SECOND) == 0) {
		g_printerr("cannot connect to %s\n", argv[1]);
		return 1;
	}

	g_autoptr(GString) payload = g_string_new(NULL);
	gint64 end = g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND;
	for (guint64 sent = 1; g_get_monotonic_time() < end; sent++) {
		wait_for(sent - MIN(sent, WINDOW), end);
		g_string_assign(payload, "{\"port\":1,\"seq\":12345,\"time\":");
		tw_json_time(payload, g_get_real_time());
		g_string_append(payload, ",\"valid\":true,\"raw\":\"3039\",\"values\":{\"Count\":"
					 "12345},\"run\":\"00000000\"}");
		MQTTAsync_responseOptions response = MQTTAsync_responseOptions_initializer;
		response.onSuccess = on_success;
		if (MQTTAsync_send(client, TOPIC, (int)payload->len, payload->str, 1, FALSE,
				   &response) != MQTTASYNC_SUCCESS) {
			g_printerr("cannot publish\n");
			return 1;
		}
		if (interval > 0)
			g_usleep(interval);
	}
	/* The first success was the connection's. */
	g_print("%" G_GUINT64_FORMAT "\n", wait_for(0, end) - 1);
	MQTTAsync_destroy(&client);
	return 0;
}
