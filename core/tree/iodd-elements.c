/* A device's parameters by name, and /iodds, the library of descriptions. */
#include "arguments.h"
#include "elements.h"
#include "iodd/describe.h"
#include "plugin/call.h"

#define CHANGES_WAITING_MAX 8

/* A name, or a number in digits; NULL if both members are absent. The caller frees it. */
static char *
dup_name(JsonObject *arguments, const char *name, const char *number)
{
	JsonNode *node = tw_json_member(arguments, name);
	if (node == NULL)
		node = tw_json_member(arguments, number);
	if (node == NULL || tw_json_get_string(node) != NULL)
		return g_strdup(tw_json_get_string(node));
	GString *text = g_string_new(NULL);
	tw_json_node(text, node);
	return g_string_free(text, FALSE);
}

static void
reply_with_json(const TwResult *result, gpointer call)
{
	TwResult reply = *result;
	reply.octets = NULL;
	reply.length = 0;
	tw_call_finish(call, &reply);
}

static void
access_parameter(TwCall *call, JsonObject *arguments, TwPort *port, gboolean write)
{
	g_autofree char *name = dup_name(arguments, "name", "index");
	g_autofree char *item = dup_name(arguments, "item", "subindex");
	JsonNode *value = tw_json_member(arguments, "value");
	TwClient *client = tw_call_get_client(call);
	if (name == NULL || (write && value == NULL))
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "data.%s is missing",
			     name == NULL ? "name" : "value");
	else if (write)
		tw_parameter_write(port, client, name, item, value, reply_with_json, call);
	else
		tw_parameter_read(port, client, name, item, reply_with_json, call);
}

static void
read_parameter(TwCall *call, JsonObject *arguments, gpointer port)
{
	access_parameter(call, arguments, port, FALSE);
}

static void
write_parameter(TwCall *call, JsonObject *arguments, gpointer port)
{
	access_parameter(call, arguments, port, TRUE);
}

static void
list_parameters(TwCall *call, JsonObject *arguments, gpointer port)
{
	static const TwChoice roles[] = {
	    {"observer", TW_ROLE_OBSERVER},
	    {"maintenance", TW_ROLE_MAINTENANCE},
	    {"specialist", TW_ROLE_SPECIALIST},
	    {NULL},
	};
	gint role = TW_ROLE_SPECIALIST;
	const char *language = tw_json_get_string(tw_json_member(arguments, "language"));
	if (tw_argument_get_choice(call, arguments, "role", roles, &role))
		tw_parameter_list(port, tw_call_get_client(call), role, language, tw_call_forward,
				  call);
}

static void
write_outputs(TwCall *call, JsonObject *arguments, gpointer port)
{
	JsonNode *values = tw_json_member(arguments, "values");
	g_autoptr(GError) error = NULL;
	if (values == NULL)
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "data.values is missing");
	else if (tw_port_write_values(port, tw_call_get_client(call), values, &error))
		tw_call_reply(call, TW_CODE_OK, NULL);
	else
		tw_call_fail_with(call, error);
}

void
tw_element_add_parameters(TwElement *parent, TwPort *port)
{
	static const TwElementRow rows[] = {
	    {"listparameters", TW_SERVICE(list_parameters, .flags = TW_ELEMENT_READS)},
	    {"readparameter", TW_SERVICE(read_parameter, .flags = TW_ELEMENT_READS)},
	    {"writeparameter", TW_SERVICE(write_parameter)},
	    {"writeoutputs", TW_SERVICE(write_outputs)},
	    {NULL},
	};
	tw_element_add_rows(parent, rows, port);
}

static void
reply_with_iodds(TwCall *call, GPtrArray *infos)
{
	g_autoptr(GString) json = g_string_new("[");
	for (guint i = 0; i < infos->len; i++) {
		const TwIoddInfo *info = infos->pdata[i];
		tw_json_begin_object(json);
		tw_iodd_info_write_members(info, json);
		tw_json_put_string(json, "source", info->source);
		tw_json_put_bool(json, "uploaded", info->uploaded);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
	tw_call_reply_member(call, "iodds", json->str);
}

static void
list_iodds(TwCall *call, JsonObject *arguments, gpointer data)
{
	TwTree *tree = data;
	g_autoptr(GPtrArray) infos = tw_iodd_library_list(tw_core_get_iodds(tree->core));
	reply_with_iodds(call, infos);
}

/* An upload, or without @content a removal or a download. All wait for the disk, so a worker does
 * them. */
typedef struct {
	TwTree *tree;
	TwCall *call;
	GBytes *content;
	char *name;
	guint16 vendor_id;
	guint32 device_id;
	guint8 revision;
	gboolean only_reads;
} Change;

static void
change_free(Change *change)
{
	g_atomic_int_add(&change->tree->iodd_changes, -1);
	g_bytes_unref(change->content);
	g_free(change->name);
	g_free(change);
}

static void
reply_with_file(TwCall *call, GBytes *xml)
{
	g_autofree char *text = g_base64_encode(g_bytes_get_data(xml, NULL), g_bytes_get_size(xml));
	g_autofree char *json = g_strconcat("\"", text, "\"", NULL);
	tw_call_reply_member(call, "content", json);
}

static void
apply_change(gpointer data)
{
	Change *change = data;
	TwIoddLibrary *library = tw_core_get_iodds(change->tree->core);
	g_autoptr(GError) error = NULL;
	g_autoptr(GPtrArray) infos = NULL;
	g_autoptr(GBytes) xml = NULL;
	if (change->only_reads)
		xml = tw_iodd_library_read_xml(library, change->vendor_id, change->device_id,
					       change->revision, &error);
	else if (change->content != NULL)
		infos = tw_iodd_library_install(library, change->content, change->name, &error);
	else
		tw_iodd_library_remove(library, change->vendor_id, change->device_id,
				       change->revision, &error);

	TwClient *client = tw_call_get_client(change->call);
	if (infos != NULL)
		tw_client_log_write(client, "added the IODD %.200s", change->name);
	else if (error == NULL)
		tw_client_log_write(client, "removed the IODD for vendor ID %u, device ID %u",
				    change->vendor_id, change->device_id);

	if (error != NULL)
		tw_call_fail_with(change->call, error);
	else if (xml != NULL)
		reply_with_file(change->call, xml);
	else if (infos != NULL)
		reply_with_iodds(change->call, infos);
	else
		tw_call_reply(change->call, TW_CODE_OK, NULL);
	change_free(change);
}

static void
post_change(const Change *wanted)
{
	Change *change = g_memdup2(wanted, sizeof(*wanted));
	TwTree *tree = change->tree;
	if (g_atomic_int_add(&tree->iodd_changes, 1) >= CHANGES_WAITING_MAX ||
	    tree->client == NULL) {
		tw_call_fail(change->call, TW_CODE_BUSY,
			     "too many changes to the IODDs are waiting");
		change_free(change);
		return;
	}
	if (tree->iodd_worker == NULL)
		tree->iodd_worker = tw_worker_new("iodd-upload");
	tw_worker_post(tree->iodd_worker, apply_change, change);
}

static void
add_iodd(TwCall *call, JsonObject *arguments, gpointer tree)
{
	const char *text = tw_argument_get_string(call, arguments, "content");
	if (text == NULL)
		return;
	GBytes *content = tw_base64_decode(text);
	const char *name = tw_json_get_string(tw_json_member(arguments, "name"));
	if (content == NULL)
		tw_call_fail(call, TW_CODE_BAD_REQUEST,
			     "data.content must be an .xml or .zip in Base64");
	else
		post_change(
		    &(Change){tree, call, content, g_strdup(name != NULL ? name : "upload")});
}

static void
post_for_device(TwCall *call, JsonObject *arguments, TwTree *tree, gboolean only_reads)
{
	static const TwChoice revisions[] = {{"1.0", TW_REVISION_1_0},
					     {"1.1", TW_REVISION_1_1},
					     {NULL}};
	gint64 vendor = 0;
	gint64 device = 0;
	gint revision = 0;
	if (tw_argument_get_int(call, arguments, "vendorid", 1, G_MAXUINT16, &vendor) &&
	    tw_argument_get_int(call, arguments, "deviceid", 1, 0xFFFFFF, &device) &&
	    tw_argument_get_choice(call, arguments, "revision", revisions, &revision))
		post_change(&(Change){tree, call, .vendor_id = vendor, .device_id = device,
				      .revision = revision, .only_reads = only_reads});
}

static void
read_iodd(TwCall *call, JsonObject *arguments, gpointer tree)
{
	post_for_device(call, arguments, tree, TRUE);
}

static void
remove_iodd(TwCall *call, JsonObject *arguments, gpointer tree)
{
	post_for_device(call, arguments, tree, FALSE);
}

void
tw_tree_add_iodds(TwTree *tree)
{
	static const TwElementSpec structure = {.type = TW_ELEMENT_STRUCTURE};
	static const TwElementRow rows[] = {
	    {"list", TW_SERVICE(list_iodds, .flags = TW_ELEMENT_READS)},
	    {"read", TW_SERVICE(read_iodd, .flags = TW_ELEMENT_READS)},
	    {"add", TW_SERVICE(add_iodd)},
	    {"remove", TW_SERVICE(remove_iodd)},
	    {NULL},
	};
	tw_element_add_rows(tw_element_add(tree->root, "iodds", &structure, NULL), rows, tree);
}
