#include "reply.h"

#include <stdio.h>
#include <unistd.h>

#define MOST_COLUMNS 8
/* A longer cell pushes the rest of its own row aside, rather than that of all. */
#define WIDEST_COLUMN 48

JsonNode *
ctl_member(JsonNode *object, const char *name)
{
	if (object == NULL || !JSON_NODE_HOLDS_OBJECT(object))
		return NULL;
	return tw_json_member(json_node_get_object(object), name);
}

const char *
ctl_string(JsonNode *object, const char *name)
{
	const char *text = tw_json_get_string(ctl_member(object, name));
	return text != NULL ? text : "";
}

gint64
ctl_int(JsonNode *object, const char *name)
{
	gint64 value = 0;
	return tw_json_get_int(ctl_member(object, name), &value) ? value : 0;
}

guint
ctl_length(JsonNode *array)
{
	if (array == NULL || !JSON_NODE_HOLDS_ARRAY(array))
		return 0;
	return json_array_get_length(json_node_get_array(array));
}

JsonNode *
ctl_element(JsonNode *array, guint index)
{
	return index < ctl_length(array) ? json_array_get_element(json_node_get_array(array), index)
					 : NULL;
}

char *
ctl_value_to_text(JsonNode *value)
{
	GString *text = g_string_new(tw_json_get_string(value));
	if (value != NULL && tw_json_get_string(value) == NULL)
		tw_json_node(text, value);
	return g_string_free(text, FALSE);
}

char *
ctl_item_to_text(JsonNode *item)
{
	if (ctl_member(item, "marker") != NULL)
		return g_strdup(ctl_string(item, "marker"));
	g_autofree char *value = ctl_value_to_text(ctl_member(item, "value"));
	GString *text = g_string_new(value);
	if (ctl_member(item, "unit") != NULL)
		g_string_append_printf(text, " %s", ctl_string(item, "unit"));
	if (ctl_member(item, "label") != NULL)
		g_string_append_printf(text, " (%s)", ctl_string(item, "label"));
	return g_string_free(text, FALSE);
}

char *
ctl_items_to_text(JsonNode *decoded, gboolean always_keys)
{
	JsonNode *items = ctl_member(decoded, "items");
	GString *text = g_string_new(NULL);
	for (guint i = 0; i < ctl_length(items); i++) {
		g_autofree char *value = ctl_item_to_text(ctl_element(items, i));
		if (always_keys || ctl_length(items) > 1)
			g_string_append_printf(text, "%s%s ", i > 0 ? ", " : "",
					       ctl_string(ctl_element(items, i), "key"));
		g_string_append(text, value);
	}
	return g_string_free(text, FALSE);
}

void
ctl_print_json(JsonNode *node)
{
	g_autoptr(GString) text = g_string_new(NULL);
	tw_json_node(text, node);
	puts(text->str);
}

void
ctl_print_line(const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	g_autofree char *text = g_strdup_vprintf(format, arguments);
	va_end(arguments);
	g_autoptr(GString) line = g_string_new(NULL);
	tw_text_append_printable(line, text);
	puts(line->str);
}

void
ctl_show_progress(const char *what, guint done, guint total)
{
	if (!isatty(STDERR_FILENO))
		return;
	fputs("\r\033[K", stderr);
	if (what != NULL)
		fprintf(stderr, "%s %u of %u", what, done, total);
}

CtlTable *
ctl_table_new(void)
{
	return g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
}

void
ctl_table_add(CtlTable *table, const char *first_cell, ...)
{
	GStrv row = g_new0(char *, MOST_COLUMNS + 1);
	va_list cells;
	va_start(cells, first_cell);
	const char *cell = first_cell;
	for (guint i = 0; cell != NULL && i < MOST_COLUMNS;
	     i++, cell = va_arg(cells, const char *)) {
		GString *text = g_string_new(NULL);
		tw_text_append_printable(text, cell);
		row[i] = g_string_free(text, FALSE);
	}
	va_end(cells);
	g_ptr_array_add(table, row);
}

void
ctl_table_print(CtlTable *table)
{
	glong widths[MOST_COLUMNS] = {0};
	for (guint row = 0; row < table->len; row++) {
		char **cells = table->pdata[row];
		for (guint i = 0; cells[i] != NULL; i++)
			widths[i] = CLAMP(g_utf8_strlen(cells[i], -1), widths[i], WIDEST_COLUMN);
	}
	for (guint row = 0; row < table->len; row++) {
		char **cells = table->pdata[row];
		g_autoptr(GString) line = g_string_new(NULL);
		for (guint i = 0; cells[i] != NULL; i++) {
			int padding = MAX(widths[i] - g_utf8_strlen(cells[i], -1), 0) + 2;
			g_string_append_printf(line, "%s%*s", cells[i], padding, "");
		}
		puts(g_strchomp(line->str));
	}
}
