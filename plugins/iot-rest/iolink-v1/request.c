#include "request.h"

#include "fields.h"

G_DEFINE_QUARK(iolink - v1 - error, api_error)

gboolean
api_fail(GError **error, ApiCode code, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	g_propagate_error(error, g_error_new_valist(API_ERROR, code, format, arguments));
	va_end(arguments);
	return FALSE;
}

Request *
request_new(Exchange *exchange)
{
	Request *self = g_new0(Request, 1);
	self->exchange = exchange;
	self->api = exchange->rest->iolink;
	self->core = exchange->rest->core;
	self->client = exchange->client;
	self->refusal = API_BAD_VALUE;
	return self;
}

static Exchange *
request_free(Request *self)
{
	Exchange *exchange = self->exchange;
	g_strfreev(self->segments);
	g_clear_pointer(&self->query, g_hash_table_unref);
	g_clear_pointer(&self->body, json_node_unref);
	g_free(self);
	return exchange;
}

gboolean
request_reply(Request *self, GString *json)
{
	exchange_reply_json(request_free(self), SOUP_STATUS_OK, json);
	return TRUE;
}

gboolean
request_reply_bytes(Request *self, const char *content_type, GBytes *body)
{
	exchange_reply(request_free(self), SOUP_STATUS_OK, content_type, body);
	return TRUE;
}

gboolean
request_reply_empty(Request *self)
{
	soup_server_message_set_status(self->exchange->message, SOUP_STATUS_NO_CONTENT, NULL);
	exchange_end(request_free(self));
	return TRUE;
}

/* Failures */

static guint
get_status(ApiCode code, const char *method)
{
	switch (code) {
	case API_INTERNAL:
	case API_COMMUNICATION:
	case API_IODD_NO_ROOM:
		return SOUP_STATUS_INTERNAL_SERVER_ERROR;
	case API_NO_MQTT:
		return SOUP_STATUS_NOT_IMPLEMENTED;
	case API_DENIED:
		return SOUP_STATUS_FORBIDDEN;
	case API_UNSUPPORTED:
	case API_NO_RESOURCE:
	case API_NO_MASTER:
	case API_NO_PORT:
	case API_NO_ALIAS:
	case API_NO_DEVICE:
	case API_NO_PARAMETER:
	case API_NO_ACCESS:
	case API_NAME_NOT_UNIQUE:
		return SOUP_STATUS_NOT_FOUND;
	case API_NO_PDOUT:
		return method == SOUP_METHOD_POST ? SOUP_STATUS_BAD_REQUEST : SOUP_STATUS_NOT_FOUND;
	default:
		return SOUP_STATUS_BAD_REQUEST;
	}
}

static ApiCode
translate(const Request *self, const TwResult *result)
{
	switch (result->code) {
	case TW_CODE_BAD_REQUEST:
	case TW_CODE_TOO_LARGE:
		return self->refusal;
	case TW_CODE_UNAUTHORIZED:
	case TW_CODE_FORBIDDEN:
		return API_DENIED;
	case TW_CODE_NOT_FOUND:
		return self->port != NULL ? API_NO_PARAMETER : API_NO_RESOURCE;
	case TW_CODE_OWNED:
		return API_LOCKED;
	case TW_CODE_UNAVAILABLE:
		return self->port != NULL ? API_NO_DEVICE : API_INTERNAL;
	case TW_CODE_IOLINK:
		return result->iolink_error == TW_ISDU_ERROR_NOT_SUPPORTED ? API_NO_ACCESS
									   : API_ISDU;
	case TW_CODE_INVALID_DATA:
		return API_COMMUNICATION;
	default:
		return API_INTERNAL;
	}
}

static void
put_code_and_message(GString *json, gint code, const char *message)
{
	tw_json_put_int(json, "code", code);
	tw_json_put_string(json, "message", message != NULL ? message : "the request failed");
}

void
api_write_error(GString *json, ApiCode code, const char *message)
{
	tw_json_begin_object(json);
	put_code_and_message(json, code, message);
	tw_json_end_object(json);
}

void
api_put_iolink_error(GString *json, TwPort *port, const TwResult *result)
{
	if (result->code != TW_CODE_IOLINK || result->iolink_error == TW_ISDU_ERROR_NOT_SUPPORTED)
		return;
	g_autoptr(TwDevice) device = tw_port_get_device(port);
	g_autofree char *words =
	    tw_iodd_describe_error(device != NULL ? device->iodd : NULL, result->iolink_error);
	tw_json_key(json, "iolinkError");
	tw_json_begin_object(json);
	put_code_and_message(json, result->iolink_error, words);
	tw_json_end_object(json);
}

static void
end_with(Request *self, ApiCode code, const TwResult *result)
{
	guint status = get_status(code, self->exchange->method);
	GString *json = g_string_new("{");
	put_code_and_message(json, code, result->message);
	api_put_iolink_error(json, self->port, result);
	tw_json_end_object(json);
	exchange_reply_json(request_free(self), status, json);
}

void
request_finish(const TwResult *result, gpointer request)
{
	if (tw_code_is_ok(result->code))
		request_reply_empty(request);
	else
		end_with(request, translate(request, result), result);
}

void
request_fail(Request *self, const GError *error)
{
	TwResult result = {.code = TW_CODE_INTERNAL, .message = error->message};
	if (error->domain == TW_ERROR)
		result.code = error->code;
	end_with(self, error->domain == API_ERROR ? (ApiCode)error->code : translate(self, &result),
		 &result);
}

void
request_refuse(Request *self, ApiCode code, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	g_autoptr(GError) error = g_error_new_valist(API_ERROR, code, format, arguments);
	va_end(arguments);
	request_fail(self, error);
}

void
request_refuse_access(Request *self)
{
	exchange_refuse_access(request_free(self));
}

/* The query */

gboolean
request_get_query_int(Request *self,
		      const char *name,
		      gint64 min,
		      gint64 max,
		      gint64 *value,
		      GError **error)
{
	const char *text = g_hash_table_lookup(self->query, name);
	if (text == NULL || (tw_int_parse(text, value) && *value >= min && *value <= max))
		return TRUE;
	return api_fail(error, API_QUERY_VALUE,
			"%s=%.64s: expected an integer from %" G_GINT64_FORMAT
			" to %" G_GINT64_FORMAT,
			name, text, min, max);
}

gboolean
request_get_query_choice(Request *self,
			 const char *name,
			 const TwChoice *choices,
			 gint *value,
			 GError **error)
{
	const char *text = g_hash_table_lookup(self->query, name);
	if (text == NULL || choices_parse(choices, text, value))
		return TRUE;
	g_autofree char *names = choices_list(choices);
	return api_fail(error, API_QUERY_VALUE, "%s=%.64s: expected one of %s", name, text, names);
}

void
request_call_tree(Request *self, const char *address, GString *data, TwDone done)
{
	g_autoptr(JsonNode) node = tw_json_parse(data->str, data->len, NULL);
	g_string_free(data, TRUE);
	tw_tree_request(self->client, &(TwRequest){.address = address, .data = node, .cid = -1},
			done, self);
}
