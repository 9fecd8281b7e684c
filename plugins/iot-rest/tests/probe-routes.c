/* A route that leaves access to the router, takes uploads and replies later. */
#include "../rest.h"

static void
on_done(const TwResult *result, gpointer data)
{
	Exchange *exchange = data;
	g_autofree char *digest = g_compute_checksum_for_data(
	    G_CHECKSUM_SHA256, (const guchar *)exchange->body, exchange->length);
	GString *json = g_string_new(NULL);

	tw_json_begin_object(json);
	tw_json_put_string(json, "path", exchange->path);
	tw_json_put_string(json, "sha256", digest);
	tw_json_put_int(json, "code", result->code);
	tw_json_end_object(json);
	exchange_reply_json(exchange, SOUP_STATUS_OK, json);
}

static void
handle(Exchange *exchange)
{
	tw_tree_request(exchange->client, &(TwRequest){.address = "/getidentity"}, on_done,
			exchange);
}

static void
refuse(Exchange *exchange, guint status, const char *message)
{
	exchange_reply(exchange, status, "text/plain", g_bytes_new(message, strlen(message)));
}

static gboolean
matches(const char *method, const char *path)
{
	return g_str_has_prefix(path, "/probe/");
}

static const Route probe_route = {
    .matches = matches,
    .max_body = 4 * 1024 * 1024,
    .handle = handle,
    .refuse = refuse,
};

const Route *const rest_routes[] = {&probe_route, &iot_core_route, NULL};
