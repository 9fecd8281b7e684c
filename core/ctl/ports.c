/* triwirectl ports and events. */
#include "gateway.h"
#include "reply.h"

#include <stdio.h>
#include <string.h>

static char *
describe_device(JsonNode *port)
{
	if (ctl_member(port, "vendorid") == NULL)
		return g_strdup("");
	return g_strchug(g_strdup_printf("%s (%d/%d)", ctl_string(port, "productname"),
					 (int)ctl_int(port, "vendorid"),
					 (int)ctl_int(port, "deviceid")));
}

static char *
describe_inputs(JsonNode *port)
{
	g_autofree char *decoded = ctl_items_to_text(ctl_member(port, "decoded"), TRUE);
	const char *reason = ctl_string(port, "reason");
	GString *text = g_string_new(*decoded != '\0' ? decoded : ctl_string(port, "pdin"));
	if (text->len == 0 && ctl_member(port, "pdout") != NULL)
		g_string_printf(text, "output %s", ctl_string(port, "pdout"));
	else if (*decoded == '\0' && text->len > 0 && ctl_member(port, "vendorid") != NULL)
		g_string_append(text, " (not decoded; add its IODD with \"triwirectl iodd add\")");
	if (*reason != '\0')
		g_string_append_printf(text, "%s%s", text->len > 0 ? "; " : "", reason);
	return g_string_free(text, FALSE);
}

static void
print_ports(JsonNode *ports)
{
	g_autoptr(CtlTable) table = ctl_table_new();
	ctl_table_add(table, "PORT", "STATE", "DEVICE", "OWNER", "VALUES", NULL);
	for (guint i = 0; i < ctl_length(ports); i++) {
		JsonNode *port = ctl_element(ports, i);
		g_autofree char *number = ctl_value_to_text(ctl_member(port, "port"));
		g_autofree char *device = describe_device(port);
		g_autofree char *inputs = describe_inputs(port);
		ctl_table_add(table, number, ctl_string(port, "state"), device,
			      ctl_string(port, "owner"), inputs, NULL);
	}
	ctl_table_print(table);
}

/* An array with an object for each port that @arguments name. */
static JsonNode *
read_ports(CtlGateway *gateway, char **arguments, const char *const *elements, GError **error)
{
	g_autoptr(GArray) numbers = ctl_parse_ports(gateway, arguments, error);
	if (numbers == NULL)
		return NULL;
	g_autoptr(JsonArray) ports = json_array_new();
	for (guint i = 0; i < numbers->len; i++) {
		guint number = g_array_index(numbers, guint, i);
		JsonObject *port = ctl_read_port(gateway, number, elements, error);
		if (port == NULL)
			return NULL;
		json_object_set_int_member(port, "port", number);
		json_array_add_object_element(ports, port);
	}
	return json_node_init_array(json_node_alloc(), ports);
}

static gboolean
show_ports(CtlGateway *gateway, char **arguments, gpointer data, GError **error)
{
	static const char *const elements[] = {
	    "state",
	    "reason",
	    "owner",
	    "iolinkdevice/vendorid",
	    "iolinkdevice/deviceid",
	    "iolinkdevice/productname",
	    "iolinkdevice/serial",
	    "iolinkdevice/pdin",
	    "iolinkdevice/pdout",
	    "iolinkdevice/decoded",
	    NULL,
	};
	g_autoptr(JsonNode) ports = read_ports(gateway, arguments, elements, error);
	if (ports != NULL)
		(ctl_wants_json(gateway) ? ctl_print_json : print_ports)(ports);
	return ports != NULL;
}

CtlExit
ctl_ports(CtlOptions *options, int argc, char **argv)
{
	static const CtlCommand command = {
	    "[PORT...]",
	    "Shows each port's state, device and values, or why it is not running.",
	    .most = TW_MAX_PORTS,
	    .action = show_ports,
	};
	return ctl_run(options, argc, argv, &command);
}

static gint
earlier_first(gconstpointer a, gconstpointer b)
{
	return strcmp(ctl_string(*(JsonNode *const *)a, "time"),
		      ctl_string(*(JsonNode *const *)b, "time"));
}

static gboolean
show_events(CtlGateway *gateway, char **arguments, gpointer data, GError **error)
{
	static const char *const elements[] = {"events", NULL};
	g_autoptr(JsonNode) ports = read_ports(gateway, arguments, elements, error);
	if (ports == NULL)
		return FALSE;
	g_autoptr(GPtrArray) events = g_ptr_array_new();
	for (guint i = 0; i < ctl_length(ports); i++) {
		JsonNode *port = ctl_element(ports, i);
		for (guint j = 0; j < ctl_length(ctl_member(port, "events")); j++) {
			JsonNode *event = ctl_element(ctl_member(port, "events"), j);
			json_object_set_int_member(json_node_get_object(event), "port",
						   ctl_int(port, "port"));
			g_ptr_array_add(events, event);
		}
	}
	g_ptr_array_sort(events, earlier_first);

	g_autoptr(GString) json = g_string_new("[");
	g_autoptr(CtlTable) table = ctl_table_new();
	ctl_table_add(table, "TIME", "PORT", "SOURCE", "CODE", "TYPE", "MODE", "TEXT", NULL);
	for (guint i = 0; i < events->len; i++) {
		JsonNode *event = events->pdata[i];
		g_autofree char *port = ctl_value_to_text(ctl_member(event, "port"));
		g_autofree char *code = g_strdup_printf("0x%04X", (guint)ctl_int(event, "code"));
		ctl_table_add(table, ctl_string(event, "time"), port, ctl_string(event, "source"),
			      code, ctl_string(event, "type"), ctl_string(event, "mode"),
			      ctl_string(event, "text"), NULL);
		tw_json_node(json, event);
	}
	if (ctl_wants_json(gateway))
		printf("%s]\n", json->str);
	else
		ctl_table_print(table);
	return TRUE;
}

CtlExit
ctl_events(CtlOptions *options, int argc, char **argv)
{
	static const CtlCommand command = {
	    "[PORT...]",
	    "Lists the recent events of devices and ports, oldest first.",
	    .most = TW_MAX_PORTS,
	    .action = show_events,
	};
	return ctl_run(options, argc, argv, &command);
}
