#include "parameters.h"

#include "device.h"
#include "fields.h"
#include "handlers.h"

static gboolean
is_number(const char *text)
{
	return *text != '\0' && text[strspn(text, "0123456789")] == '\0';
}

static gboolean
parse_number(const char *text, const char *what, guint64 max, guint64 *number, GError **error)
{
	return g_ascii_string_to_unsigned(text, 10, 0, max, number, NULL) ||
	       api_fail(error, API_NO_PARAMETER, "%s %.64s is beyond %" G_GUINT64_FORMAT, what,
			text, max);
}

/* Variables that share a name have the keys NAME_INDEX. */
static gboolean
check_unique(TwIodd *iodd, const char *name, GError **error)
{
	g_autoptr(GString) keys = g_string_new(NULL);
	guint count = 0;
	for (const TwVariable *const *each = iodd->variables; *each != NULL; each++) {
		const TwVariable *variable = *each;
		g_autofree char *numbered = g_strdup_printf("%s_%u", name, variable->index);
		if (g_str_equal(variable->key, name))
			return TRUE;
		if (g_ascii_strcasecmp(variable->key, numbered) == 0 ||
		    g_str_equal(variable->name, name))
			g_string_append_printf(keys, "%s%s", count++ > 0 ? ", " : "",
					       variable->key);
	}
	return count < 2 ||
	       api_fail(error, API_NAME_NOT_UNIQUE,
			"\"%.64s\" names several parameters; use one of %s", name, keys->str);
}

/* Index 40 and 41 have the process data's layout, which follows the device's settings. */
static TwLayout *
get_layout(const Parameter *self, GError **error)
{
	const TwDevice *device = self->device;
	g_autoptr(TwSelection) selection = device->selection != NULL
					       ? tw_selection_ref(device->selection)
					       : tw_selection_new(device->iodd);
	return tw_layout_new_variable(selection, self->variable, 0, error);
}

static gboolean
find_variable(Parameter *self, const char *name, GError **error)
{
	g_autoptr(GError) cause = NULL;
	if (!check_unique(self->device->iodd, name, error))
		return FALSE;
	self->variable = tw_iodd_find_variable(self->device->iodd, name, &cause);
	if (self->variable == NULL)
		return api_fail(error, API_NO_PARAMETER, "%s", cause->message);
	self->index = self->variable->index;
	return TRUE;
}

static gboolean
find_item(Parameter *self, const char *name, TwRights *rights, GError **error)
{
	g_autoptr(GError) cause = NULL;
	g_autoptr(TwLayout) layout = get_layout(self, error);
	if (layout == NULL)
		return FALSE;
	const TwItem *item = tw_datatype_find_item(layout->type, name, &cause);
	if (item == NULL)
		return api_fail(error, API_NO_PARAMETER, "%s: %s", self->variable->key,
				cause->message);
	self->subindex = item->subindex;
	*rights &= item->rights;
	return TRUE;
}

gboolean
parameter_find(Parameter *self,
	       TwPort *port,
	       const char *name,
	       const char *item,
	       gboolean by_iodd,
	       TwRights right,
	       GError **error)
{
	guint64 index = 0;
	guint64 subindex = 0;
	gboolean item_is_named = item != NULL && !is_number(item);
	if (is_number(name) && !parse_number(name, "index", G_MAXUINT16, &index, error))
		return FALSE;
	if (item != NULL && !item_is_named &&
	    !parse_number(item, "subindex", G_MAXUINT8, &subindex, error))
		return FALSE;
	*self = (Parameter){index, subindex};
	if (!by_iodd && is_number(name) && !item_is_named) {
		TwPortImage image;
		return device_require(port, &image, error);
	}

	self->device = device_require_iodd(port, error);
	if (self->device == NULL || !find_variable(self, name, error))
		return FALSE;
	TwRights rights = self->variable->rights;
	if ((item_is_named || (by_iodd && subindex != 0)) && !find_item(self, item, &rights, error))
		return FALSE;
	return !by_iodd || (rights & right) == right ||
	       api_fail(error, API_NO_ACCESS, "%s cannot be %s", self->variable->key,
			right == TW_RIGHT_READ ? "read" : "written");
}

void
parameter_clear(Parameter *self)
{
	g_clear_pointer(&self->device, tw_device_unref);
}

/* A parameter as triwire/parameter.h takes it. */
typedef struct {
	char index[8];
	char subindex[4];
} Digits;

static Digits
get_digits(const Parameter *self)
{
	Digits digits;
	g_snprintf(digits.index, sizeof(digits.index), "%u", self->index);
	g_snprintf(digits.subindex, sizeof(digits.subindex), "%u", self->subindex);
	return digits;
}

void
parameter_read(const Parameter *self,
	       TwPort *port,
	       TwClient *client,
	       gboolean by_iodd,
	       TwDone done,
	       gpointer data)
{
	Digits digits = get_digits(self);
	if (by_iodd)
		tw_parameter_read(port, client, digits.index, digits.subindex, done, data);
	else
		tw_port_read_isdu(port, client, self->index, self->subindex, done, data);
}

void
parameter_write_result(GString *json, const TwResult *result, guint8 subindex)
{
	if (result->json != NULL)
		value_write_parameter(json, result->json, subindex != 0);
	else
		fields_write_octets(json, result->octets, result->length);
}

/* Handlers */

gboolean
parameters_list(Request *request, GError **error)
{
	g_autoptr(TwDevice) device = device_require_iodd(request->port, error);
	if (device == NULL)
		return FALSE;
	GString *json = g_string_new("[");
	for (const TwVariable *const *each = device->iodd->variables; *each != NULL; each++) {
		tw_json_begin_object(json);
		tw_json_put_int(json, "index", (*each)->index);
		tw_json_put_string(json, "parameterName", (*each)->key);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
	return request_reply(request, json);
}

gboolean
parameter_list_subindices(Request *request, GError **error)
{
	g_auto(Parameter) parameter = {0};
	if (!parameter_find(&parameter, request->port, request->name, NULL, TRUE, 0, error))
		return FALSE;
	g_autoptr(TwLayout) layout = get_layout(&parameter, error);
	if (layout == NULL)
		return FALSE;
	const TwDatatype *type = layout->type;
	GString *json = g_string_new("[");
	for (guint i = 0; i < type->count && type->shape != TW_SHAPE_SIMPLE; i++) {
		tw_json_begin_object(json);
		tw_json_put_int(json, "subIndex", type->items[i]->subindex);
		tw_json_put_string(json, "subParameterName", type->items[i]->key);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
	return request_reply(request, json);
}

typedef struct {
	Request *request;
	guint8 subindex;
} Reading;

static void
on_read(const TwResult *result, gpointer data)
{
	g_autofree Reading *reading = data;
	if (!tw_code_is_ok(result->code)) {
		request_finish(result, reading->request);
		return;
	}
	GString *json = g_string_new(NULL);
	parameter_write_result(json, result, reading->subindex);
	request_reply(reading->request, json);
}

gboolean
parameter_get(Request *request, GError **error)
{
	g_auto(Parameter) parameter = {0};
	if (!parameter_find(&parameter, request->port, request->name, request->item,
			    request->by_iodd, TW_RIGHT_READ, error))
		return FALSE;
	Reading reading = {request, parameter.subindex};
	parameter_read(&parameter, request->port, request->client, request->by_iodd, on_read,
		       g_memdup2(&reading, sizeof(reading)));
	return TRUE;
}

gboolean
parameter_post(Request *request, GError **error)
{
	g_auto(Value) value = {0};
	g_auto(Parameter) parameter = {0};
	if (!value_read(&value, request->body, "body", error) ||
	    !parameter_find(&parameter, request->port, request->name, request->item,
			    value.by_iodd != NULL, TW_RIGHT_WRITE, error))
		return FALSE;
	if (value.by_iodd == NULL) {
		tw_port_write_isdu(request->port, request->client, parameter.index,
				   parameter.subindex, value.octets, value.length, request_finish,
				   request);
		return TRUE;
	}
	Digits digits = get_digits(&parameter);
	request->refusal = value_get_refusal(&value);
	tw_parameter_write(request->port, request->client, digits.index, digits.subindex,
			   value.by_iodd, request_finish, request);
	return TRUE;
}
