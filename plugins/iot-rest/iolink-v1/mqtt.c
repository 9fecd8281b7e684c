/* The MQTT client's settings and state: those of the instance that has the outlet, by its elements.
 */
#include "fields.h"
#include "handlers.h"
#include "topics.h"

typedef enum {
	ACTIVE,
	BROKERS,
	USERNAME,
	KEEP_ALIVE,
	WILL_TOPIC,
	WILL_MESSAGE,
	WILL_QOS,
	WILL_RETAIN,
	STATE,
	FAILURE,
	BROKER_IN_USE,
	UPTIME,
	N_ELEMENTS
} Element;

static const char *const element_names[N_ELEMENTS] = {
    [ACTIVE] = "setup/active",
    [BROKERS] = "setup/broker",
    [USERNAME] = "setup/username",
    [KEEP_ALIVE] = "setup/keepalive",
    [WILL_TOPIC] = "setup/will/topic",
    [WILL_MESSAGE] = "setup/will/message",
    [WILL_QOS] = "setup/will/qos",
    [WILL_RETAIN] = "setup/will/retain",
    [STATE] = "state",
    [FAILURE] = "failure",
    [BROKER_IN_USE] = "broker",
    [UPTIME] = "uptime",
};

static const TwChoice client_modes[] = {{"INACTIVE", FALSE}, {"ACTIVE", TRUE}, {NULL}};

static char *
get_address(Request *request, const char *name)
{
	g_autofree char *id = tw_outlet_find(request->core, MQTT_OUTLET);
	return g_strconcat("/connections/", id != NULL ? id : "", "/", name, NULL);
}

static gboolean
read_elements(Request *request, TwDone done)
{
	GString *data = g_string_new("{\"datatosend\":[");
	for (Element element = 0; element < N_ELEMENTS; element++) {
		g_autofree char *address = get_address(request, element_names[element]);
		tw_json_string(data, address);
	}
	request_call_tree(request, "/getdatamulti", g_string_append(data, "]}"), done);
	return TRUE;
}

/* Fills @values, which borrow from the node returned. Or ends the request, and returns NULL. */
static JsonNode *
take_elements(Request *request, const TwResult *result, Given *values)
{
	if (!tw_code_is_ok(result->code)) {
		request_finish(result, request);
		return NULL;
	}
	g_autoptr(JsonNode) root = tw_json_parse(result->json, strlen(result->json), NULL);
	for (Element element = 0; element < N_ELEMENTS; element++) {
		g_autofree char *address = get_address(request, element_names[element]);
		JsonNode *reply = tw_json_member(json_node_get_object(root), address);
		JsonNode *data =
		    reply != NULL ? tw_json_member(json_node_get_object(reply), "data") : NULL;
		if (data == NULL) {
			request_refuse(request, API_INTERNAL, "%s cannot be read now", address);
			return NULL;
		}
		values[element] = (Given){data, .text = tw_json_get_string(data)};
		tw_json_get_int(data, &values[element].number);
	}
	return g_steal_pointer(&root);
}

static void
on_configuration(const TwResult *result, gpointer request)
{
	Given values[N_ELEMENTS];
	g_autoptr(JsonNode) root = take_elements(request, result, values);
	if (root == NULL)
		return;
	GString *json = g_string_new("{");
	tw_json_put_string(json, "clientMode",
			   choices_get_name(client_modes, values[ACTIVE].number));
	tw_json_put_string(json, "serverAddress", values[BROKERS].text);
	tw_json_put_string(json, "username", values[USERNAME].text);
	if (g_strcmp0(values[WILL_TOPIC].text, "") != 0) {
		tw_json_key(json, "lastWill");
		tw_json_begin_object(json);
		tw_json_put_string(json, "topic", values[WILL_TOPIC].text);
		tw_json_put_string(json, "message", values[WILL_MESSAGE].text);
		tw_json_put_string(json, "qos",
				   choices_get_name(qos_choices, values[WILL_QOS].number));
		tw_json_put_bool(json, "retain", values[WILL_RETAIN].number != 0);
		tw_json_end_object(json);
	}
	tw_json_put_int(json, "keepAliveTime", values[KEEP_ALIVE].number);
	tw_json_end_object(json);
	request_reply(request, json);
}

gboolean
mqtt_get_configuration(Request *request, GError **error)
{
	return read_elements(request, on_configuration);
}

static const char *
get_connection_status(const char *state, const char *failure)
{
	static const char *const refusals[][2] = {
	    {"protocol-version", "UNACCEPTABLE_PROTOCOL_VERSION"},
	    {"client-id", "IDENTIFIER_REJECTED"},
	    {"credentials", "BAD_USERNAME_OR_PASSWORD"},
	    {"not-authorized", "NOT_AUTHORIZED"},
	};
	if (g_strcmp0(state, "inactive") == 0)
		return "CLIENT_INACTIVE";
	if (g_strcmp0(state, "connected") == 0 || g_strcmp0(state, "waiting-for-host") == 0)
		return "CONNECTION_ACCEPTED";
	for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
		if (g_strcmp0(failure, refusals[i][0]) == 0)
			return refusals[i][1];
	}
	return "SERVER_UNAVAILABLE";
}

static void
on_status(const TwResult *result, gpointer request)
{
	Given values[N_ELEMENTS];
	g_autoptr(JsonNode) root = take_elements(request, result, values);
	if (root == NULL)
		return;
	gboolean tried = g_strcmp0(values[BROKER_IN_USE].text, "") != 0;
	GString *json = g_string_new("{");
	tw_json_put_string(json, "connectionStatus",
			   get_connection_status(values[STATE].text, values[FAILURE].text));
	tw_json_put_string(json, "serverAddress", values[tried ? BROKER_IN_USE : BROKERS].text);
	tw_json_put_int(json, "upTime", values[UPTIME].number);
	tw_json_end_object(json);
	request_reply(request, json);
}

gboolean
mqtt_get_status(Request *request, GError **error)
{
	return read_elements(request, on_status);
}

/* Puts each of @given under the setting of the same position in @keys, which end with NULL. */
static void
put_settings(GString *data, const char *const *keys, const Field *fields, const Given *given)
{
	for (gsize i = 0; keys[i] != NULL; i++) {
		if (given[i].node != NULL && fields[i].type == FIELD_STRING)
			tw_json_put_string(data, keys[i], given[i].text);
		else if (given[i].node != NULL)
			tw_json_put_int(data, keys[i], given[i].number);
	}
}

static gboolean
put_will(GString *data, JsonNode *node, GError **error)
{
	static const char *const keys[] = {"will-topic", "will-message", "will-qos", "will-retain",
					   NULL};
	static const Field fields[] = {
	    {"topic", FIELD_STRING, TRUE, .max = 512},
	    {"message", FIELD_STRING, TRUE, .max = 4096},
	    {"qos", FIELD_CHOICE, TRUE, .choices = qos_choices},
	    {"retain", FIELD_BOOL, TRUE},
	    {NULL},
	};
	/* the standard's examples wrap it in an array, against its schema */
	if (JSON_NODE_HOLDS_ARRAY(node) && json_array_get_length(json_node_get_array(node)) == 1)
		node = json_array_get_element(json_node_get_array(node), 0);
	Given given[G_N_ELEMENTS(fields)];
	if (!fields_read(node, "lastWill", fields, given, error))
		return FALSE;
	put_settings(data, keys, fields, given);
	return TRUE;
}

gboolean
mqtt_post_configuration(Request *request, GError **error)
{
	static const char *const keys[] = {"active",   "broker",       "username",
					   "password", "keep-alive-s", NULL};
	static const Field fields[] = {
	    {"clientMode", FIELD_CHOICE, TRUE, .choices = client_modes},
	    {"serverAddress", FIELD_STRING, .max = 1024},
	    {"username", FIELD_STRING, .max = 1024},
	    {"password", FIELD_STRING, .max = 4096},
	    {"keepAliveTime", FIELD_INT, .max = G_MAXUINT16},
	    {"lastWill"},
	    {NULL},
	};
	Given given[G_N_ELEMENTS(fields)];
	const Given *will = &given[G_N_ELEMENTS(keys) - 1];
	if (!fields_read(request->body, "body", fields, given, error))
		return FALSE;
	g_autoptr(GString) data = g_string_new("{");
	put_settings(data, keys, fields, given);
	if (will->node != NULL && !put_will(data, will->node, error))
		return FALSE;
	tw_json_end_object(data);
	g_autofree char *address = get_address(request, "setup/apply");
	request_call_tree(request, address, g_steal_pointer(&data), request_finish);
	return TRUE;
}
