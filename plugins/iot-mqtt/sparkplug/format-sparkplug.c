/* format = sparkplug: the session, the primary host, and the host's commands. */
#include <string.h>

#include "commands.h"
#include "node.h"

#define STATE_TOPIC "spBv1.0/STATE/"
/* How long to wait for the primary host before trying another broker */
#define HOST_PATIENCE (5 * G_TIME_SPAN_SECOND)

typedef struct {
	const Outlet *outlet;
	Node *node;
	char *node_commands;
	char *device_commands; /* without the last level */
	char *host_state;      /* NULL without a primary host */
	char *fence;
	gint64 host_online_time; /* the timestamp of its last "online" */
	gboolean host_left;
	gboolean rebirth_wanted;
} Sparkplug;

/* The primary host */

static void
receive_state(Sparkplug *self, const Message *message)
{
	g_autoptr(JsonNode) node = tw_json_parse(message->payload, message->length, NULL);
	JsonObject *state =
	    node != NULL && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
	gint64 online;
	gint64 time;
	if (!tw_json_get_int(tw_json_member(state, "online"), &online) ||
	    !tw_json_get_int(tw_json_member(state, "timestamp"), &time) ||
	    time < self->host_online_time)
		return;
	if (online) {
		self->host_online_time = time;
		if (!node_is_born(self->node))
			node_birth(self->node);
	} else if (node_is_born(self->node)) {
		self->host_left = TRUE;
		link_move_on(self->outlet->link, "the primary host went offline");
	}
}

/* Commands */

static void
grant_rebirth(Sparkplug *self)
{
	if (!self->rebirth_wanted || link_is_congested(self->outlet->link))
		return;
	self->rebirth_wanted = FALSE;
	if (node_is_born(self->node))
		node_birth(self->node);
}

static void
receive_node_command(Sparkplug *self, const Spb__Payload *payload)
{
	for (gsize i = 0; i < payload->n_metrics; i++) {
		const Spb__Metric *metric = payload->metrics[i];
		if (metric->value_case != SPB__METRIC__VALUE_BOOLEAN_VALUE ||
		    !metric->boolean_value)
			continue;
		if (node_is_metric(self->node, metric, NODE_REBIRTH))
			self->rebirth_wanted = TRUE;
		else if (node_is_metric(self->node, metric, NODE_NEXT_SERVER))
			link_move_on(self->outlet->link, "the host asked for the next broker");
	}
	grant_rebirth(self);
}

static void
send_reply(guint port, CommandKind kind, const char *json, gpointer data)
{
	Sparkplug *self = data;
	node_send_reply(self->node, port, json);
}

/* Turns the metrics into one JSON command, so that they take effect together or not at all.
 * Returns NULL, or why they cannot. */
static char *
translate(const Schema *schema, const Spb__Payload *payload, CommandKind *kind, GString *json)
{
	static const char *const members[] =
	    {[ROLE_PDOUT] = "raw", [ROLE_PIN4_OUT] = "pin4", [ROLE_PIN2_OUT] = "pin2"};
	g_autoptr(GString) values = g_string_new(NULL);
	tw_json_begin_object(json);
	for (gsize i = 0; i < payload->n_metrics; i++) {
		const Spb__Metric *metric = payload->metrics[i];
		const Slot *slot = schema_find(schema, metric);
		if (slot == NULL && metric->name != NULL)
			return g_strdup_printf("the metric \"%.64s\" is not in the birth",
					       metric->name);
		if (slot == NULL)
			return g_strdup_printf("the alias %" G_GUINT64_FORMAT
					       " is not in the birth",
					       (guint64)metric->alias);
		if (slot->role < ROLE_OUTPUT || slot->role == ROLE_REPLY)
			return g_strdup_printf("%s cannot be written", slot->name);

		if (slot->role >= ROLE_SET_PARAMETER) {
			if (payload->n_metrics > 1 ||
			    metric->value_case != SPB__METRIC__VALUE_STRING_VALUE)
				return g_strdup_printf(
				    "%s takes a String, and no other metric beside it", slot->name);
			*kind = slot->role == ROLE_SET_PARAMETER ? COMMAND_SET_PARAMETER
								 : COMMAND_GET_PARAMETER;
			g_string_append_len(g_string_truncate(json, 0),
					    (const char *)metric->string_value.data,
					    (gssize)metric->string_value.len);
			return NULL;
		}
		gboolean is_item = slot->role == ROLE_OUTPUT;
		GString *out = is_item ? values : json;
		tw_json_key(out,
			    is_item ? slot->name + strlen(OUTPUT_FOLDER) : members[slot->role]);
		if (!metric_write_json(metric, slot->datatype, out))
			return g_strdup_printf("%s has no usable value", slot->name);
	}
	if (values->len > 0) {
		tw_json_key(json, "values");
		g_string_append_printf(json, "{%s}", values->str);
	}
	tw_json_end_object(json);
	return NULL;
}

static void
receive_device_command(Sparkplug *self,
		       const char *device,
		       const Message *message,
		       const Spb__Payload *payload)
{
	guint64 port;
	if (!g_str_has_prefix(device, "port") ||
	    !g_ascii_string_to_unsigned(device + strlen("port"), 10, 1, TW_MAX_PORTS, &port, NULL))
		return;
	Command command = {self->outlet->client, port, COMMAND_SET_OUTPUT, send_reply, self};
	const Schema *schema = node_get_live_schema(self->node, port);
	g_autoptr(GString) json = g_string_new(NULL);
	g_autofree char *cause = NULL;
	if (schema == NULL)
		command_refuse(&command, NULL, 0, TW_CODE_UNAVAILABLE,
			       "the device has changed since its birth");
	else if (message->retain)
		command_refuse(&command, NULL, 0, TW_CODE_BAD_REQUEST,
			       "a retained command is not executed");
	else if (payload == NULL)
		command_refuse(&command, NULL, 0, TW_CODE_BAD_REQUEST,
			       "this is no Sparkplug B payload of at most " G_STRINGIFY(
				   MESSAGE_IN_MAX) " octets");
	else if ((cause = translate(schema, payload, &command.kind, json)) != NULL)
		command_refuse(&command, NULL, 0, TW_CODE_BAD_REQUEST, cause);
	else
		command_run(&command, json->str, json->len);
}

static void
receive(gpointer state, const Message *message)
{
	Sparkplug *self = state;
	if (message->payload != NULL && message->length == 0)
		return;
	if (g_strcmp0(message->topic, self->host_state) == 0) {
		if (message->payload != NULL)
			receive_state(self, message);
		return;
	}
	g_autoptr(Spb__Payload) payload =
	    message->payload != NULL ? payload_parse(message->payload, message->length) : NULL;
	if (g_str_equal(message->topic, self->node_commands) && payload != NULL && !message->retain)
		receive_node_command(self, payload);
	else if (g_str_has_prefix(message->topic, self->device_commands) &&
		 self->outlet->options->writable)
		receive_device_command(self, message->topic + strlen(self->device_commands),
				       message, payload);
}

/* The session */

static void
prepare(gpointer state, LinkSetup *setup)
{
	Sparkplug *self = state;
	setup->fence = self->outlet->options->qos > 0 ? self->fence : NULL;
	setup->always_will = TRUE;
}

static void
get_will(gpointer state, Message *will)
{
	node_get_death(((Sparkplug *)state)->node, will);
}

static void
up(gpointer state)
{
	Sparkplug *self = state;
	Link *link = self->outlet->link;
	self->host_left = self->rebirth_wanted = FALSE;
	link_subscribe(link, self->node_commands);
	if (self->outlet->options->writable) {
		g_autofree char *filter = g_strconcat(self->device_commands, "+", NULL);
		link_subscribe(link, filter);
	}
	if (self->host_state != NULL)
		link_subscribe(link, self->host_state);
	else
		node_birth(self->node);
}

static void
leaving(gpointer state)
{
	Sparkplug *self = state;
	Message death;
	node_get_death(self->node, &death);
	link_publish(self->outlet->link, &death);
}

static void
ended(gpointer state)
{
	node_end_session(((Sparkplug *)state)->node);
}

static gboolean
is_ready(gpointer state)
{
	Sparkplug *self = state;
	return node_is_born(self->node) && !self->host_left;
}

static void
tick(gpointer state)
{
	Sparkplug *self = state;
	Link *link = self->outlet->link;
	if (is_ready(self)) {
		grant_rebirth(self);
		node_update(self->node);
	} else if (self->outlet->options->brokers->len > 1 &&
		   g_get_monotonic_time() - link_get_status(link)->up_since > HOST_PATIENCE) {
		link_move_on(link, "the primary host is not online there");
	}
}

static void
port_changed(gpointer state, guint port)
{
	node_port_changed(((Sparkplug *)state)->node, port);
}

static void
send_samples(gpointer state, guint port, const Record *const *records, guint count)
{
	node_send_samples(((Sparkplug *)state)->node, port, records, count);
}

static void
send_event(gpointer state, guint port, const Record *record)
{
	node_send_event(((Sparkplug *)state)->node, port, record);
}

static gpointer
create(const Outlet *outlet)
{
	Sparkplug *self = g_new0(Sparkplug, 1);
	self->outlet = outlet;
	self->node = node_new(outlet);
	self->node_commands = node_get_topic(self->node, "NCMD", NULL);
	self->device_commands = node_get_topic(self->node, "DCMD", "");
	self->fence = node_get_topic(self->node, "NCMD", "fence");
	if (outlet->options->primary_host != NULL)
		self->host_state = g_strconcat(STATE_TOPIC, outlet->options->primary_host, NULL);
	return self;
}

static void
destroy(gpointer state)
{
	Sparkplug *self = state;
	node_free(self->node);
	g_free(self->node_commands);
	g_free(self->device_commands);
	g_free(self->host_state);
	g_free(self->fence);
	g_free(self);
}

const Format sparkplug_format = {
    .create = create,
    .destroy = destroy,
    .prepare = prepare,
    .will = get_will,
    .up = up,
    .leaving = leaving,
    .ended = ended,
    .receive = receive,
    .port_changed = port_changed,
    .tick = tick,
    .is_ready = is_ready,
    .send_samples = send_samples,
    .send_event = send_event,
};
