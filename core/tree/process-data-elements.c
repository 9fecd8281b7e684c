/* pdin, decoded and pdout. */
#include "elements.h"
#include "plugin/call.h"

#include <string.h>

typedef struct {
	TwPort *port;
	gint digital_octet; /* atomic; what switched pin 4 on, which clients expect to read back */
} Output;

/* The inputs now, in the form of a sample. */
static void
read_inputs(TwPort *port, TwSample *sample)
{
	TwPortImage image;
	tw_port_read(port, &image);
	gboolean present = image.state == TW_PORT_STATE_DI || tw_port_image_has_device(&image);
	*sample = (TwSample){
	    .description = image.description,
	    .valid = image.pdin_valid,
	    .length = present ? image.pdin_length : 0,
	};
	memcpy(sample->octets, image.pdin, sizeof(sample->octets));
}

static TwCode
judge(const TwSample *sample)
{
	if (sample->length == 0)
		return TW_CODE_UNAVAILABLE;
	return sample->valid ? TW_CODE_OK : TW_CODE_INVALID_DATA;
}

static TwCode
write_raw(GString *json, const TwSample *sample)
{
	TwCode code = judge(sample);
	if (code == TW_CODE_OK)
		tw_json_hex(json, sample->octets, sample->length);
	return code;
}

static TwCode
write_decoded(GString *json, TwPort *port, const TwSample *sample)
{
	TwCode code = judge(sample);
	if (code != TW_CODE_OK)
		return code;
	g_autoptr(TwDevice) device = tw_port_find_device(port, sample->description);
	if (device == NULL || device->pdin == NULL)
		return TW_CODE_UNAVAILABLE;
	return tw_layout_write_decoded(device->pdin, sample->octets, sample->length, json, NULL)
		   ? TW_CODE_OK
		   : TW_CODE_INVALID_DATA;
}

static TwCode
get_pdin(GString *json, gpointer port)
{
	TwSample sample;
	read_inputs(port, &sample);
	return write_raw(json, &sample);
}

static TwCode
get_decoded(GString *json, gpointer port)
{
	TwSample sample;
	read_inputs(port, &sample);
	return write_decoded(json, port, &sample);
}

static const TwElementSpec pdin_spec = {
    .type = TW_ELEMENT_DATA,
    .flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_CHANGES,
    .profiles = "processdata",
    .format = TW_FORMAT_HEX,
    .max = TW_PD_MAX,
    .get = get_pdin,
};

static const TwElementSpec decoded_spec = {
    .type = TW_ELEMENT_DATA,
    .flags = TW_ELEMENT_ANY_THREAD | TW_ELEMENT_CHANGES,
    .format = TW_FORMAT_OBJECT,
    .get = get_decoded,
};

TwPort *
tw_element_get_sampled_port(TwElement *element)
{
	if (element == NULL || (element->spec != &pdin_spec && element->spec != &decoded_spec))
		return NULL;
	return element->data;
}

TwCode
tw_element_read_sample(TwElement *element, const TwSample *sample, GString *json)
{
	return element->spec == &pdin_spec ? write_raw(json, sample)
					   : write_decoded(json, element->data, sample);
}

/* What the port is told rather than what has reached the wire, so that a write reads back. */
static TwCode
get_pdout(GString *json, gpointer data)
{
	Output *self = data;
	TwPortImage image;
	TwOutput output;
	tw_port_read(self->port, &image);
	tw_port_read_output(self->port, &output);

	if (image.state == TW_PORT_STATE_DO) {
		if (!(output.parts & TW_OUTPUT_PIN4))
			return TW_CODE_INVALID_DATA;
		guint8 octet = output.pin4 ? MAX(g_atomic_int_get(&self->digital_octet), 1) : 0;
		tw_json_hex(json, &octet, 1);
		return TW_CODE_OK;
	}
	if (!tw_port_image_has_device(&image) || image.pdout_length == 0)
		return TW_CODE_UNAVAILABLE;
	if (image.state != TW_PORT_STATE_OPERATE || !(output.parts & TW_OUTPUT_PDOUT) ||
	    output.length < image.pdout_length)
		return TW_CODE_INVALID_DATA;
	tw_json_hex(json, output.pdout, image.pdout_length);
	return TW_CODE_OK;
}

gboolean
tw_call_write_output(TwCall *call, TwPort *port, const TwOutput *output)
{
	g_autoptr(GError) error = NULL;
	if (!tw_port_write_output(port, tw_call_get_client(call), output, &error)) {
		tw_call_fail_with(call, error);
		return FALSE;
	}
	tw_call_reply(call, TW_CODE_OK, NULL);
	return TRUE;
}

static void
set_pdout(TwCall *call, JsonNode *value, gpointer data)
{
	Output *self = data;
	TwOutput output = {.parts = TW_OUTPUT_PDOUT};
	output.length = tw_hex_parse(json_node_get_string(value), output.pdout, TW_PD_MAX, NULL);
	if (tw_settings_get_int(tw_port_get_settings(self->port), "mode") != TW_PORT_MODE_DO) {
		tw_call_write_output(call, self->port, &output);
		return;
	}
	if (output.length == 0) {
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "a digital output takes 00 or 01");
		return;
	}
	/* as on ifm's masters, only the first octet counts */
	TwOutput level = {.parts = TW_OUTPUT_PIN4, .pin4 = output.pdout[0] != 0};
	gint before = g_atomic_int_exchange(&self->digital_octet, output.pdout[0]);
	if (!tw_call_write_output(call, self->port, &level))
		g_atomic_int_set(&self->digital_octet, before);
}

void
tw_element_add_process_data(TwElement *parent, TwPort *port)
{
	static const TwElementSpec pdout_spec =
	    TW_PROCESS_DATA(HEX, get_pdout, .max = TW_PD_MAX, .set = set_pdout);
	Output *output = g_new0(Output, 1);
	output->port = port;
	tw_element_add(parent, "pdin", &pdin_spec, port);
	tw_element_add(parent, "pdout", &pdout_spec, output)->free_data = g_free;
	tw_element_add(parent, "decoded", &decoded_spec, port);
}
