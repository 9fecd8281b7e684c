/* Serves the page's files, which are compiled in. They hold nothing of the gateway's, so they need
 * no password: the page asks for it. */
#include "../rest.h"
#include "web-resources.h"

#define PREFIX "/web/"

static const char policy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

static gboolean
is_index(const char *path)
{
	static const char *const paths[] = {
	    "/", "/web", "/web/", "/web/subscribe", "/web/subscribe/", NULL};

	return g_strv_contains(paths, path);
}

static const char *
get_content_type(const char *name)
{
	if (g_str_has_suffix(name, ".html"))
		return "text/html; charset=utf-8";
	if (g_str_has_suffix(name, ".css"))
		return "text/css; charset=utf-8";
	if (g_str_has_suffix(name, ".svg"))
		return "image/svg+xml";
	return "text/javascript; charset=utf-8";
}

static void
handle(Exchange *exchange)
{
	SoupMessageHeaders *headers = soup_server_message_get_response_headers(exchange->message);
	const char *name = is_index(exchange->path) ? PREFIX "index.html" : exchange->path;
	GBytes *file = g_resource_lookup_data(web_get_resource(), name, 0, NULL);

	if (file == NULL) {
		exchange_refuse(exchange, SOUP_STATUS_NOT_FOUND, "the web page has no such file");
		return;
	}
	soup_message_headers_append(headers, "Content-Security-Policy", policy);
	soup_message_headers_append(headers, "Referrer-Policy", "same-origin");
	exchange_reply(exchange, SOUP_STATUS_OK, get_content_type(name), file);
}

static gboolean
matches(const char *method, const char *path)
{
	return (method == SOUP_METHOD_GET || method == SOUP_METHOD_HEAD) &&
	       (is_index(path) || g_str_has_prefix(path, PREFIX));
}

const Route web_page_route = {
    .matches = matches,
    .flags = ROUTE_JUDGES_ACCESS,
    .handle = handle,
};
