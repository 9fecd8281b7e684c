/* The IODD library. What needs the disk goes through the tree's /iodds, which has a thread for it.
 */
#include "fields.h"
#include "handlers.h"

/* 0 stands for any. */
typedef struct {
	gint64 vendor_id;
	gint64 device_id;
	gint revision;
} Filter;

static gboolean
read_filter(Request *request, Filter *filter, GError **error)
{
	*filter = (Filter){0};
	return request_get_query_int(request, "vendorId", 1, MAX_VENDOR_ID, &filter->vendor_id,
				     error) &&
	       request_get_query_int(request, "deviceId", 1, MAX_DEVICE_ID, &filter->device_id,
				     error) &&
	       request_get_query_choice(request, "revision", revision_choices, &filter->revision,
					error);
}

static gboolean
passes(const Filter *filter, const TwIoddInfo *info)
{
	return (filter->vendor_id == 0 || filter->vendor_id == info->vendor_id) &&
	       (filter->device_id == 0 || filter->device_id == info->device_id) &&
	       (filter->revision == 0 || filter->revision == info->revision);
}

static gint
by_device(const TwIoddInfo *a, const TwIoddInfo *b)
{
	if (a->vendor_id != b->vendor_id)
		return a->vendor_id - b->vendor_id;
	return a->device_id != b->device_id ? (gint)a->device_id - (gint)b->device_id
					    : a->revision - b->revision;
}

/* Of a device's several files, an upload comes first, and then the latest. */
static gint
by_device_and_rank(gconstpointer first, gconstpointer second)
{
	const TwIoddInfo *a = *(const TwIoddInfo *const *)first;
	const TwIoddInfo *b = *(const TwIoddInfo *const *)second;
	if (by_device(a, b) != 0)
		return by_device(a, b);
	return a->uploaded != b->uploaded ? b->uploaded - a->uploaded
					  : g_strcmp0(b->release_date, a->release_date);
}

gboolean
iodds_list(Request *request, GError **error)
{
	Filter filter;
	if (!read_filter(request, &filter, error))
		return FALSE;
	g_autoptr(GPtrArray) infos = tw_iodd_library_list(tw_core_get_iodds(request->core));
	g_ptr_array_sort(infos, by_device_and_rank);
	GString *json = g_string_new("[");
	for (guint i = 0; i < infos->len; i++) {
		const TwIoddInfo *info = infos->pdata[i];
		if (!passes(&filter, info) || (i > 0 && by_device(info, infos->pdata[i - 1]) == 0))
			continue;
		tw_json_begin_object(json);
		tw_json_put_int(json, "vendorId", info->vendor_id);
		tw_json_put_int(json, "deviceId", info->device_id);
		tw_json_put_string(json, "version", info->version != NULL ? info->version : "");
		tw_json_put_string(json, "releaseDate",
				   info->release_date != NULL ? info->release_date : "");
		tw_json_put_string(json, "ioLinkRevision",
				   choices_get_name(revision_choices, info->revision));
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
	return request_reply(request, json);
}

static gboolean
call_for_device(Request *request,
		const Filter *filter,
		const char *service,
		TwDone done,
		GError **error)
{
	if (filter->vendor_id == 0 || filter->device_id == 0)
		return api_fail(error, API_QUERY_NAME, "the query needs vendorId and deviceId");
	GString *data = g_string_new("{");
	tw_json_put_int(data, "vendorid", filter->vendor_id);
	tw_json_put_int(data, "deviceid", filter->device_id);
	fields_put_text(data, "revision", choices_get_name(revision_choices, filter->revision));
	tw_json_end_object(data);
	request_call_tree(request, service, data, done);
	return TRUE;
}

gboolean
iodds_delete(Request *request, GError **error)
{
	Filter filter;
	return read_filter(request, &filter, error) &&
	       call_for_device(request, &filter, "/iodds/remove", request_finish, error);
}

static void
on_file(const TwResult *result, gpointer data)
{
	Request *request = data;
	if (!tw_code_is_ok(result->code)) {
		request_finish(result, request);
		return;
	}
	g_autoptr(JsonNode) root = tw_json_parse(result->json, strlen(result->json), NULL);
	gsize length = 0;
	guchar *xml = g_base64_decode(
	    json_object_get_string_member(json_node_get_object(root), "content"), &length);
	/* A browser would run the scripts of an uploaded file as the gateway's own. */
	soup_message_headers_append(
	    soup_server_message_get_response_headers(request->exchange->message),
	    "Content-Security-Policy", "sandbox; default-src 'none'");
	request_reply_bytes(request, "application/xml", g_bytes_new_take(xml, length));
}

/* The library would fall back to another revision, which is not what was asked for. */
static gboolean
check_present(Request *request, const Filter *filter, GError **error)
{
	g_autoptr(GPtrArray) infos = tw_iodd_library_list(tw_core_get_iodds(request->core));
	for (guint i = 0; i < infos->len; i++) {
		if (passes(filter, infos->pdata[i]))
			return TRUE;
	}
	return api_fail(error, API_NO_RESOURCE, "there is no such IODD; /iodds lists them");
}

gboolean
iodds_get_file(Request *request, GError **error)
{
	Filter filter;
	return read_filter(request, &filter, error) && check_present(request, &filter, error) &&
	       call_for_device(request, &filter, "/iodds/read", on_file, error);
}

static void
on_uploaded(const TwResult *result, gpointer request)
{
	if (result->code == TW_CODE_INTERNAL)
		request_refuse(request, API_IODD_NO_ROOM, "%s", result->message);
	else if (result->code == TW_CODE_INVALID_DATA || result->code == TW_CODE_NOT_FOUND)
		request_refuse(request, API_IODD_INVALID, "%s", result->message);
	else
		request_finish(result, request);
}

gboolean
iodds_post_file(Request *request, GError **error)
{
	const Exchange *exchange = request->exchange;
	if (exchange->length == 0)
		return api_fail(error, API_NO_CONTENT, "the body must be an IODD, as .xml or .zip");
	g_autofree char *content =
	    g_base64_encode((const guchar *)exchange->body, exchange->length);
	g_autoptr(JsonObject) arguments = json_object_new();
	json_object_set_string_member(arguments, "content", content);
	g_autoptr(JsonNode) data = json_node_init_object(json_node_alloc(), arguments);
	request->refusal = API_IODD_INVALID;
	tw_tree_request(request->client,
			&(TwRequest){.address = "/iodds/add", .data = data, .cid = -1}, on_uploaded,
			request);
	return TRUE;
}
