#include "fields.h"

#include <math.h>

const TwChoice revision_choices[] = {{"1.0", TW_REVISION_1_0}, {"1.1", TW_REVISION_1_1}, {NULL}};
const TwChoice format_choices[] = {{"byteArray", FALSE}, {"iodd", TRUE}, {NULL}};

const Field tag_fields[N_TAGS + 1] = {
    {"applicationSpecificTag", FIELD_STRING, .max = 32},
    {"locationTag", FIELD_STRING, .max = 32},
    {"functionTag", FIELD_STRING, .max = 32},
    {NULL},
};

gboolean
choices_parse(const TwChoice *choices, const char *name, gint *value)
{
	for (; choices->name != NULL; choices++) {
		if (g_ascii_strcasecmp(choices->name, name) == 0) {
			*value = choices->value;
			return TRUE;
		}
	}
	return FALSE;
}

const char *
choices_get_name(const TwChoice *choices, gint64 value)
{
	while (choices->name != NULL && choices->value != value)
		choices++;
	return choices->name;
}

char *
choices_list(const TwChoice *choices)
{
	GString *list = g_string_new(NULL);
	for (; choices->name != NULL; choices++)
		g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", choices->name);
	return g_string_free(list, FALSE);
}

static gboolean
read_number(const Field *field, Given *given, GError **error)
{
	GType type = json_node_get_value_type(given->node);
	gboolean numeric = type == G_TYPE_INT64 || type == G_TYPE_DOUBLE;
	double number = numeric ? json_node_get_double(given->node) : 0;
	if (!numeric || (field->type == FIELD_INT && number != floor(number)))
		return api_fail(error, API_BAD_TYPE, "expected %s, without quotes",
				field->type == FIELD_INT ? "an integer" : "a number");
	if (number < (double)field->min || number > (double)field->max)
		return api_fail(error, API_OUT_OF_RANGE,
				"expected %" G_GINT64_FORMAT " to %" G_GINT64_FORMAT, field->min,
				field->max);
	given->number = (gint64)number;
	return TRUE;
}

static gboolean
read_text(const Field *field, Given *given, GError **error)
{
	given->text = tw_json_get_string(given->node);
	if (given->text == NULL)
		return api_fail(error, API_BAD_TYPE, "expected a string");
	if (field->type == FIELD_STRING)
		return strlen(given->text) <= (gsize)field->max ||
		       api_fail(error, API_OUT_OF_BOUNDS,
				"expected at most %" G_GINT64_FORMAT " octets", field->max);
	gint value = 0;
	if (!choices_parse(field->choices, given->text, &value)) {
		g_autofree char *names = choices_list(field->choices);
		return api_fail(error, API_BAD_ENUM, "\"%.64s\" is none of %s", given->text, names);
	}
	given->number = value;
	return TRUE;
}

static gboolean
read_value(const Field *field, Given *given, GError **error)
{
	switch (field->type) {
	case FIELD_BOOL:
		if (json_node_get_value_type(given->node) != G_TYPE_BOOLEAN)
			return api_fail(error, API_BAD_TYPE, "expected true or false");
		given->number = json_node_get_boolean(given->node);
		return TRUE;
	case FIELD_INT:
	case FIELD_NUMBER:
		return read_number(field, given, error);
	case FIELD_STRING:
	case FIELD_CHOICE:
		return read_text(field, given, error);
	case FIELD_ARRAY:
		if (!JSON_NODE_HOLDS_ARRAY(given->node))
			return api_fail(error, API_BAD_TYPE, "expected an array");
		given->number = json_array_get_length(json_node_get_array(given->node));
		return given->number <= field->max ||
		       api_fail(error, API_OUT_OF_BOUNDS,
				"expected at most %" G_GINT64_FORMAT " elements", field->max);
	default:
		return TRUE;
	}
}

static gboolean
refuse_member(const char *place, const char *name, const Field *fields, GError **error)
{
	g_autoptr(GString) names = g_string_new(NULL);
	for (; fields->name != NULL; fields++)
		g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", fields->name);
	return api_fail(error, API_BAD_VALUE, "%s has no member \"%.64s\"; it takes %s", place,
			name, names->len > 0 ? names->str : "none");
}

static gboolean
sort_members(JsonObject *object,
	     const char *place,
	     const Field *fields,
	     Given *given,
	     GError **error)
{
	JsonObjectIter iter;
	const char *name = NULL;
	JsonNode *member = NULL;
	json_object_iter_init(&iter, object);
	while (json_object_iter_next(&iter, &name, &member)) {
		gsize i = 0;
		while (fields[i].name != NULL && g_ascii_strcasecmp(fields[i].name, name) != 0)
			i++;
		if (fields[i].name == NULL)
			return refuse_member(place, name, fields, error);
		if (JSON_NODE_HOLDS_NULL(member))
			continue;
		if (given[i].node != NULL)
			return api_fail(error, API_BAD_VALUE, "%s.%s is given twice", place,
					fields[i].name);
		given[i].node = member;
	}
	return TRUE;
}

gboolean
fields_read(JsonNode *object, const char *place, const Field *fields, Given *given, GError **error)
{
	for (gsize i = 0; fields[i].name != NULL; i++)
		given[i] = (Given){0};
	if (!JSON_NODE_HOLDS_OBJECT(object))
		return api_fail(error, API_BAD_TYPE, "%s: expected an object", place);
	if (!sort_members(json_node_get_object(object), place, fields, given, error))
		return FALSE;
	for (gsize i = 0; fields[i].name != NULL; i++) {
		if (given[i].node == NULL && fields[i].required)
			return api_fail(error, API_INCOMPLETE, "%s.%s is missing", place,
					fields[i].name);
		if (given[i].node != NULL && !read_value(&fields[i], &given[i], error)) {
			g_prefix_error(error, "%s.%s: ", place, fields[i].name);
			return FALSE;
		}
	}
	return TRUE;
}

gboolean
fields_read_octets(JsonNode *array,
		   const char *place,
		   guint8 *octets,
		   gsize room,
		   gsize *length,
		   GError **error)
{
	Given all = {array};
	if (!read_value(&(Field){.type = FIELD_ARRAY, .max = (gint64)room}, &all, error)) {
		g_prefix_error(error, "%s: ", place);
		return FALSE;
	}
	*length = all.number;
	for (guint i = 0; i < *length; i++) {
		Given octet = {json_array_get_element(json_node_get_array(array), i)};
		if (!read_number(&(Field){.type = FIELD_INT, .max = G_MAXUINT8}, &octet, error)) {
			g_prefix_error(error, "%s[%u]: ", place, i);
			return FALSE;
		}
		octets[i] = octet.number;
	}
	return TRUE;
}

void
fields_write_octets(GString *json, const guint8 *octets, gsize length)
{
	tw_json_begin_array(json);
	for (gsize i = 0; i < length; i++)
		tw_json_uint(json, octets[i]);
	tw_json_end_array(json);
}

gboolean
fields_read_time(JsonNode *object, const char *place, gint64 max_us, gint64 *us, GError **error)
{
	static const TwChoice units[] = {{"ms"}, {NULL}};
	static const Field fields[] = {
	    {"value", FIELD_NUMBER, TRUE, .max = G_MAXINT32},
	    {"unit", FIELD_CHOICE, TRUE, .choices = units},
	    {NULL},
	};
	Given given[G_N_ELEMENTS(fields)];
	if (!fields_read(object, place, fields, given, error))
		return FALSE;
	*us = (gint64)(json_node_get_double(given[0].node) * 1000 + 0.5);
	return *us <= max_us || api_fail(error, API_OUT_OF_RANGE,
					 "%s.value: expected at most %" G_GINT64_FORMAT ".%d ms",
					 place, max_us / 1000, (int)(max_us % 1000 / 100));
}

void
fields_put_time(GString *json, const char *key, gint64 us)
{
	tw_json_key(json, key);
	tw_json_begin_object(json);
	tw_json_key(json, "value");
	tw_json_double(json, (double)us / 1000);
	tw_json_put_string(json, "unit", "ms");
	tw_json_end_object(json);
}

void
fields_put_text(GString *json, const char *key, const char *text)
{
	if (text != NULL)
		tw_json_put_string(json, key, text);
}

void
fields_put_setting(GString *json, const char *key, TwSettings *settings, const char *setting)
{
	g_autofree char *text = tw_settings_get_string(settings, setting);
	fields_put_text(json, key, text);
}
