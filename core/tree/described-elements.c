/* Which IODD describes a port's device, its outputs by that IODD, and taking them back. */
#include "elements.h"
#include "iodd/describe.h"
#include "plugin/call.h"

static TwCode
get_iodd(GString *json, gpointer port)
{
	g_autoptr(TwDevice) device = tw_port_get_device(port);
	if (device == NULL || device->iodd == NULL)
		return TW_CODE_UNAVAILABLE;
	tw_json_begin_object(json);
	tw_iodd_info_write_members(device->iodd->info, json);
	tw_json_end_object(json);
	return TW_CODE_OK;
}

static TwCode
get_decoded_outputs(GString *json, gpointer port)
{
	TwPortImage image;
	TwOutput output;
	tw_port_read(port, &image);
	tw_port_read_output(port, &output);
	g_autoptr(TwDevice) device = tw_port_find_device(port, image.description);
	if (!tw_port_image_has_device(&image) || device == NULL || device->pdout == NULL)
		return TW_CODE_UNAVAILABLE;
	gboolean driven = image.state == TW_PORT_STATE_OPERATE &&
			  (output.parts & TW_OUTPUT_PDOUT) && output.length >= image.pdout_length;
	return driven && tw_layout_write_decoded(device->pdout, output.pdout, image.pdout_length,
						 json, NULL)
		   ? TW_CODE_OK
		   : TW_CODE_INVALID_DATA;
}

static void
withdraw_outputs(TwCall *call, JsonObject *arguments, gpointer port)
{
	g_autoptr(GError) error = NULL;
	if (tw_port_withdraw_output(port, tw_call_get_client(call), &error))
		tw_call_reply(call, TW_CODE_OK, NULL);
	else
		tw_call_fail_with(call, error);
}

void
tw_element_add_described(TwElement *parent, TwPort *port)
{
	static const TwElementRow rows[] = {
	    {"iodd", TW_VALUE(OBJECT, get_iodd)},
	    {"decodedoutputs", TW_VALUE(OBJECT, get_decoded_outputs)},
	    {"withdrawoutputs", TW_SERVICE(withdraw_outputs)},
	    {NULL},
	};
	tw_element_add_rows(parent, rows, port);
}
