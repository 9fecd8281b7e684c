#include <math.h>
#include <string.h>
#include <triwire/json.h>
#include <triwire/text.h>

static void
separate(GString *out)
{
	if (out->len == 0)
		return;
	char last = out->str[out->len - 1];
	if (last != '[' && last != '{' && last != ':' && last != '\n')
		g_string_append_c(out, ',');
}

void
tw_json_raw(GString *out, const char *json)
{
	separate(out);
	g_string_append(out, json);
}

void
tw_json_begin_object(GString *out)
{
	tw_json_raw(out, "{");
}

void
tw_json_end_object(GString *out)
{
	g_string_append_c(out, '}');
}

void
tw_json_begin_array(GString *out)
{
	tw_json_raw(out, "[");
}

void
tw_json_end_array(GString *out)
{
	g_string_append_c(out, ']');
}

void
tw_json_key(GString *out, const char *key)
{
	tw_json_string(out, key);
	g_string_append_c(out, ':');
}

void
tw_json_null(GString *out)
{
	tw_json_raw(out, "null");
}

void
tw_json_bool(GString *out, gboolean value)
{
	tw_json_raw(out, value ? "true" : "false");
}

static void
append_integer(GString *out, gboolean negative, guint64 magnitude)
{
	char text[22] = {0};
	char *start = &text[sizeof(text) - 1];
	do {
		*--start = (char)('0' + magnitude % 10);
		magnitude /= 10;
	} while (magnitude > 0);
	if (negative)
		*--start = '-';
	tw_json_raw(out, start);
}

void
tw_json_int(GString *out, gint64 value)
{
	append_integer(out, value < 0, value < 0 ? -(guint64)value : (guint64)value);
}

void
tw_json_uint(GString *out, guint64 value)
{
	append_integer(out, FALSE, value);
}

void
tw_json_double(GString *out, double value)
{
	static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
	if (!isfinite(value)) {
		tw_json_null(out);
		return;
	}
	char text[G_ASCII_DTOSTR_BUF_SIZE];
	for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
		g_ascii_formatd(text, sizeof(text), formats[i], value);
		if (g_ascii_strtod(text, NULL) == value)
			break;
	}
	tw_json_raw(out, text);
}

void
tw_json_string(GString *out, const char *value)
{
	if (value == NULL) {
		tw_json_null(out);
		return;
	}
	g_autofree char *repaired = NULL;
	if (!g_utf8_validate(value, -1, NULL))
		value = repaired = g_utf8_make_valid(value, -1);

	tw_json_raw(out, "\"");
	for (const char *p = value; *p != '\0'; p++) {
		if ((guint8)*p < 0x20 || *p == 0x7F) {
			g_string_append_printf(out, "\\u%04x", *p);
			continue;
		}
		if (*p == '"' || *p == '\\')
			g_string_append_c(out, '\\');
		g_string_append_c(out, *p);
	}
	g_string_append_c(out, '"');
}

void
tw_json_hex(GString *out, const guint8 *octets, gsize length)
{
	tw_json_raw(out, "\"");
	tw_hex_append(out, octets, length);
	g_string_append_c(out, '"');
}

void
tw_json_time(GString *out, gint64 time)
{
	tw_json_raw(out, "\"");
	tw_time_append(out, time);
	g_string_append_c(out, '"');
}

static void
write_element(JsonArray *array, guint index, JsonNode *element, gpointer out)
{
	tw_json_node(out, element);
}

static void
write_member(JsonObject *object, const char *name, JsonNode *member, gpointer out)
{
	tw_json_key(out, name);
	tw_json_node(out, member);
}

void
tw_json_node(GString *out, JsonNode *node)
{
	GType type = node != NULL ? json_node_get_value_type(node) : G_TYPE_INVALID;
	if (type == JSON_TYPE_OBJECT) {
		tw_json_begin_object(out);
		json_object_foreach_member(json_node_get_object(node), write_member, out);
		tw_json_end_object(out);
	} else if (type == JSON_TYPE_ARRAY) {
		tw_json_begin_array(out);
		json_array_foreach_element(json_node_get_array(node), write_element, out);
		tw_json_end_array(out);
	} else if (type == G_TYPE_STRING) {
		tw_json_string(out, json_node_get_string(node));
	} else if (type == G_TYPE_INT64) {
		tw_json_int(out, json_node_get_int(node));
	} else if (type == G_TYPE_DOUBLE) {
		tw_json_double(out, json_node_get_double(node));
	} else if (type == G_TYPE_BOOLEAN) {
		tw_json_bool(out, json_node_get_boolean(node));
	} else {
		tw_json_null(out);
	}
}

void
tw_json_put_bool(GString *out, const char *key, gboolean value)
{
	tw_json_key(out, key);
	tw_json_bool(out, value);
}

void
tw_json_put_int(GString *out, const char *key, gint64 value)
{
	tw_json_key(out, key);
	tw_json_int(out, value);
}

void
tw_json_put_string(GString *out, const char *key, const char *value)
{
	tw_json_key(out, key);
	tw_json_string(out, value);
}
