/* The compact outputs and those of a single port. */
#include "areas.h"

#include <string.h>

/* Both kinds of area are a register with a bit for each pin 4, then each port's process data. */
typedef struct {
	guint pins; /* the offset of that register */
	guint ports;
	guint size; /* registers for each port */
} Shape;

static Shape
shape_of(const MbFace *face, const MbPlace *place)
{
	guint size = face->layout.length / 2;

	if (place->area == MB_AREA_PORT)
		return (Shape){MB_PORT_OUTPUTS, 1, size};
	return (Shape){0, MIN(MB_GROUP_SLOTS, face->layout.slots - place->slot), size};
}

static guint
data_offset(Shape shape, guint i)
{
	return shape.pins + 1 + i * shape.size;
}

void
mb_outputs_read(MbFace *face, const MbPlace *place, guint8 *area)
{
	Shape shape = shape_of(face, place);

	if (!mb_range_touches(place->range, shape.pins, MB_AREA_MAX))
		return;
	for (guint i = 0; i < shape.ports; i++) {
		guint8 *octets = area + 2 * data_offset(shape, i);
		TwOutput output;

		tw_port_read_output(face->ports[place->slot + i], &output);
		if ((output.parts & TW_OUTPUT_PIN4) && output.pin4)
			area[2 * shape.pins + 1] |= 1 << i;
		if (output.parts & TW_OUTPUT_PDOUT)
			memcpy(octets, output.pdout, MIN(output.length, face->layout.length));
		if (face->layout.swap)
			tw_swap_words(octets, face->layout.length);
	}
}

static gboolean
is_digital_output(TwPort *port)
{
	TwPortImage image;

	tw_port_read(port, &image);
	return image.mode == TW_PORT_MODE_DO;
}

/* What a write holds for the area's port @i. Returns FALSE if it leaves the data incomplete. */
static gboolean
decode(const MbFace *face, const MbPlace *place, const guint8 *values, guint i, TwOutput *output)
{
	Shape shape = shape_of(face, place);
	guint offset = data_offset(shape, i);

	*output = (TwOutput){0};
	/* The shared register must not claim ports that others use for IO-Link. */
	if (place->range.first == shape.pins &&
	    (place->area == MB_AREA_PORT || is_digital_output(face->ports[place->slot + i]))) {
		output->parts |= TW_OUTPUT_PIN4;
		output->pin4 = values[1] >> i & 1;
	}
	if (!mb_range_covers(place->range, offset, shape.size))
		return !mb_range_touches(place->range, offset, shape.size);
	output->parts |= TW_OUTPUT_PDOUT;
	output->length = face->layout.length;
	memcpy(output->pdout, values + 2 * (offset - place->range.first), output->length);
	if (face->layout.swap)
		tw_swap_words(output->pdout, output->length);
	return TRUE;
}

/* The master acknowledges such a write, so this is the only trace that it did nothing. */
static void
note_partial_write(MbSession *session, TwPort *port)
{
	MbFace *face = session->face;

	mb_face_count(face, MB_COUNT_PARTIAL_WRITES, 1);
	mb_face_complain(face,
			 "%s: the outputs of port %u are not written: with process-data-length = "
			 "%u a write must cover all %u registers",
			 session->peer, tw_port_get_number(port), face->layout.length,
			 face->layout.length / 2);
}

gboolean
mb_outputs_write(MbSession *session, const MbPlace *place, const guint8 *values, GError **error)
{
	MbFace *face = session->face;
	Shape shape = shape_of(face, place);
	TwOutput outputs[MB_GROUP_SLOTS];
	guint slots = 0;

	if (!mb_session_check_write(session, error))
		return FALSE;
	if (session->stale_layout)
		return mb_refuse(error, MB_FAILED,
				 "the data length or byte order has changed: read 8998 and 8999");
	if (place->area == MB_AREA_PORT && place->range.first == shape.pins && values[1] > 1)
		return mb_refuse(error, MB_REFUSED_VALUE,
				 "the level in register %u is %u, not 0 or 1",
				 place->base + shape.pins, values[1]);

	for (guint i = 0; i < shape.ports; i++) {
		if (!decode(face, place, values, i, &outputs[i]))
			note_partial_write(session, face->ports[place->slot + i]);
		if (outputs[i].parts != 0)
			slots |= 1U << (place->slot + i);
	}
	if (!mb_session_claim(session, slots, error))
		return FALSE;
	for (guint i = 0; i < shape.ports; i++) {
		g_autoptr(GError) cause = NULL;

		if (outputs[i].parts != 0 &&
		    !tw_port_write_output(face->ports[place->slot + i], session->client,
					  &outputs[i], &cause))
			return mb_refuse(error, MB_FAILED, "%s", cause->message);
	}
	return TRUE;
}
