/* format = json: a topic for each port and subject. */
#include <string.h>

#include "commands.h"
#include "format.h"

#define ONLINE "online"

typedef struct {
	const Outlet *outlet;
	GString *topic;
	GString *json;
	gboolean any_changed;
	gboolean changed[TW_MAX_PORTS + 1];
	char *devices[TW_MAX_PORTS + 1]; /* as published in this session */
} Json;

static const struct {
	const char *request;
	const char *reply;
} command_topics[] = {
    [COMMAND_SET_OUTPUT] = {"pdout/set", "pdout/reply"},
    [COMMAND_SET_PARAMETER] = {"parameter/set", "parameter/reply"},
    [COMMAND_GET_PARAMETER] = {"parameter/get", "parameter/reply"},
};

/* Lasts until the next call. */
static const char *
port_topic(Json *self, guint port, const char *subject)
{
	g_string_assign(self->topic, self->outlet->options->prefix);
	g_string_append_printf(self->topic, "port/%u/%s", port, subject);
	return self->topic->str;
}

static Message
port_message(Json *self, guint port, const char *subject, const char *text)
{
	return (Message){
	    .topic = port_topic(self, port, subject),
	    .payload = text,
	    .length = strlen(text),
	    .qos = self->outlet->options->qos,
	};
}

static void
send_record(Json *self, guint port, const char *subject)
{
	Message message = port_message(self, port, subject, self->json->str);
	message.vital = TRUE;
	link_publish(self->outlet->link, &message);
}

/* Samples and events */

static void
write_items(GString *json, const Reading *reading)
{
	gboolean marked = FALSE;
	Item item;
	tw_json_key(json, "values");
	tw_json_begin_object(json);
	for (const char *cursor = reading->items; reading_next_item(reading, &cursor, &item);) {
		tw_json_key(json, item.key);
		tw_json_raw(json, item.value);
		marked |= *item.marker != '\0';
	}
	tw_json_end_object(json);
	if (!marked)
		return;
	tw_json_key(json, "markers");
	tw_json_begin_object(json);
	for (const char *cursor = reading->items; reading_next_item(reading, &cursor, &item);) {
		if (*item.marker != '\0')
			tw_json_put_string(json, item.key, item.marker);
	}
	tw_json_end_object(json);
}

static void
write_sample(GString *json, guint port, const Reading *reading, guint64 lost)
{
	tw_json_begin_object(json);
	tw_json_put_int(json, "port", port);
	tw_json_put_int(json, "seq", (gint64)reading->seq);
	tw_json_key(json, "time");
	tw_json_time(json, reading->time);
	tw_json_put_bool(json, "valid", reading->valid);
	tw_json_key(json, "raw");
	tw_json_hex(json, reading->octets, reading->length);
	if (reading->items < reading->end)
		write_items(json, reading);
	if (lost > 0)
		tw_json_put_int(json, "lost", (gint64)lost);
	if (reading->heartbeat)
		tw_json_put_bool(json, "heartbeat", TRUE);
	guint32 run = GUINT32_TO_BE(reading->run);
	tw_json_key(json, "run");
	tw_json_hex(json, (const guint8 *)&run, sizeof(run));
	tw_json_end_object(json);
}

static void
send_samples(gpointer state, guint port, const Record *const *records, guint count)
{
	Json *self = state;
	gboolean batched = self->outlet->options->batch_us > 0;
	g_string_assign(self->json, batched ? "[" : "");
	for (guint i = 0; i < count; i++) {
		Reading reading;
		if (reading_unpack(&reading, records[i]->data, records[i]->length))
			write_sample(self->json, port, &reading, records[i]->lost);
	}
	if (batched)
		tw_json_end_array(self->json);
	send_record(self, port, "pdin");
}

static void
send_event(gpointer state, guint port, const Record *record)
{
	Json *self = state;
	gint64 time;
	if (event_unpack(record, g_string_truncate(self->json, 0), &time))
		send_record(self, port, "event");
}

/* Devices */

static void
put_optional(GString *json, const char *key, const char *text)
{
	if (text != NULL)
		tw_json_put_string(json, key, text);
}

static void
put_items(GString *json, const char *key, TwLayout *layout)
{
	if (layout == NULL)
		return;
	tw_json_key(json, key);
	tw_layout_write_items(layout, json);
}

static void
write_device(GString *json, TwPort *port)
{
	TwPortImage image;
	tw_port_read(port, &image);
	g_autoptr(TwDevice) device = tw_port_get_device(port);
	tw_json_begin_object(json);
	tw_json_put_int(json, "port", tw_port_get_number(port));
	tw_json_put_string(json, "state", tw_port_state_to_string(image.state));
	if (device != NULL) {
		tw_json_put_int(json, "vendorid", device->vendor_id);
		tw_json_put_int(json, "deviceid", device->device_id);
		put_optional(json, "vendorname",
			     device->iodd != NULL ? device->iodd->info->vendor_name : NULL);
		put_optional(json, "productname", device->product_name);
		put_optional(json, "serial", device->serial_number);
		put_optional(json, "applicationspecifictag", device->application_tag);
		put_items(json, "items", device->pdin);
		put_items(json, "outputs", device->pdout);
	}
	tw_json_end_object(json);
}

static void
announce(gpointer state)
{
	Json *self = state;
	for (guint port = 1; self->any_changed && port <= TW_MAX_PORTS; port++) {
		if (!self->changed[port])
			continue;
		self->changed[port] = FALSE;
		/* An empty message withdraws what the broker retains. */
		g_string_truncate(self->json, 0);
		if (self->outlet->may_read)
			write_device(self->json, tw_core_get_port(self->outlet->core, port));
		if (g_strcmp0(self->devices[port], self->json->str) == 0)
			continue;
		g_free(self->devices[port]);
		self->devices[port] = g_strdup(self->json->str);
		Message message = port_message(self, port, "device", self->json->str);
		message.retain = TRUE;
		link_publish(self->outlet->link, &message);
	}
	self->any_changed = FALSE;
}

static void
port_changed(gpointer state, guint port)
{
	Json *self = state;
	self->any_changed = self->changed[port] = TRUE;
}

/* Commands */

static void
send_reply(guint port, CommandKind kind, const char *json, gpointer data)
{
	Json *self = data;
	Message message = port_message(self, port, command_topics[kind].reply, json);
	link_publish(self->outlet->link, &message);
}

static void
serve(const Command *command, const Message *message)
{
	/* That is how a retained command is withdrawn. */
	if (message->payload != NULL && message->length == 0)
		return;
	if (message->retain)
		command_refuse(command, message->payload, message->length, TW_CODE_BAD_REQUEST,
			       "a retained command is not executed");
	else if (message->payload == NULL)
		command_refuse(
		    command, NULL, 0, TW_CODE_TOO_LARGE,
		    "a command may not be longer than " G_STRINGIFY(MESSAGE_IN_MAX) " octets");
	else
		command_run(command, message->payload, message->length);
}

static void
receive(gpointer state, const Message *message)
{
	Json *self = state;
	const Options *options = self->outlet->options;
	if (!options->writable || !g_str_has_prefix(message->topic, options->prefix))
		return;
	g_auto(GStrv) levels = g_strsplit(message->topic + strlen(options->prefix), "/", 3);
	guint64 port;
	if (g_strv_length(levels) != 3 ||
	    !g_ascii_string_to_unsigned(levels[1], 10, 0, G_MAXUINT, &port, NULL))
		return;
	for (CommandKind kind = 0; kind < G_N_ELEMENTS(command_topics); kind++) {
		if (!g_str_equal(levels[2], command_topics[kind].request))
			continue;
		Command command = {self->outlet->client, port, kind, send_reply, self};
		if (options_has_port(options, port))
			serve(&command, message);
		else if (tw_core_get_port(self->outlet->core, port) == NULL)
			command_refuse(&command, message->payload, message->length,
				       TW_CODE_NOT_FOUND, "there is no such port");
		/* Another instance may serve the port under this prefix, so we keep quiet. */
	}
}

/* The session */

static void
get_will(gpointer state, Message *will)
{
	const Options *options = ((Json *)state)->outlet->options;
	*will = (Message){options->will_topic, options->will_message, strlen(options->will_message),
			  options->will_qos, options->will_retain};
}

static void
publish_status(Json *self, const char *text, gboolean retain)
{
	const Options *options = self->outlet->options;
	link_publish(self->outlet->link, &(Message){options->status_topic, text, strlen(text),
						    options->will_qos, retain});
}

static void
up(gpointer state)
{
	Json *self = state;
	const Options *options = self->outlet->options;
	for (gsize i = 0; options->writable && i < G_N_ELEMENTS(command_topics); i++) {
		g_autofree char *filter =
		    g_strconcat(options->prefix, "port/+/", command_topics[i].request, NULL);
		link_subscribe(self->outlet->link, filter);
	}
	for (guint port = 1; port <= TW_MAX_PORTS; port++)
		g_clear_pointer(&self->devices[port], g_free);

	/* "online" may stay only where the will is sure to replace it. */
	gboolean guarded = g_str_equal(options->will_topic, options->status_topic);
	if (!guarded || !options->will_retain)
		publish_status(self, "", TRUE);
	if (guarded)
		publish_status(self, ONLINE, options->will_retain);
}

/* The broker drops the will at an orderly end. */
static void
leaving(gpointer state)
{
	Json *self = state;
	Message will;
	get_will(self, &will);
	link_publish(self->outlet->link, &will);
}

static gpointer
create(const Outlet *outlet)
{
	Json *self = g_new0(Json, 1);
	self->outlet = outlet;
	self->topic = g_string_new(NULL);
	self->json = g_string_new(NULL);
	return self;
}

static void
destroy(gpointer state)
{
	Json *self = state;
	for (guint port = 1; port <= TW_MAX_PORTS; port++)
		g_free(self->devices[port]);
	g_string_free(self->topic, TRUE);
	g_string_free(self->json, TRUE);
	g_free(self);
}

const Format json_format = {
    .create = create,
    .destroy = destroy,
    .will = get_will,
    .up = up,
    .leaving = leaving,
    .receive = receive,
    .port_changed = port_changed,
    .announce = announce,
    .send_samples = send_samples,
    .send_event = send_event,
};
