/* The process image as registers: inputs, status and diagnostics. */
#include "areas.h"

#include <string.h>

#define AUX_PWR	      0x01
#define SENS_PWR      0x02
#define SHORT_CIRCUIT 0x04

#define HIGH 0 /* the octets of a register */
#define LOW  1

/* A failed PHY vouches for no supply. */
static guint8
supply_faults(const TwPortImage *image)
{
	return (image->faults & (TW_FAULT_UA_LOW | TW_FAULT_PHY) ? AUX_PWR : 0) |
	       (image->faults & (TW_FAULT_US_LOW | TW_FAULT_PHY) ? SENS_PWR : 0) |
	       (image->faults & TW_FAULTS_SHORT_OR_OVERLOAD ? SHORT_CIRCUIT : 0);
}

static void
put_process_data(const MbLayout *layout, const TwPortImage *image, guint8 *octets)
{
	if (image->mode != TW_PORT_MODE_IOLINK)
		return;
	memcpy(octets, image->pdin, layout->length);
	if (layout->swap)
		tw_swap_words(octets, layout->length);
}

void
mb_port_inputs_read(MbFace *face, const MbPlace *place, guint8 *area)
{
	TwPortImage image;

	if (!mb_range_touches(place->range, 0, MB_PORT_OUTPUTS))
		return;
	tw_port_read(face->ports[place->slot], &image);
	area[HIGH] = image.pin2_in != 0;
	area[LOW] = image.pin4_in != 0;
	area[2 + HIGH] = supply_faults(&image);
	area[2 + LOW] = tw_port_image_get_flags(&image, face->layout.length);
	put_process_data(&face->layout, &image, area + 2 * MB_PORT_INPUTS);
}

void
mb_compact_inputs_read(MbFace *face, const MbPlace *place, guint8 *area)
{
	guint8 *levels = area;
	guint8 *diagnosis = area + 2;
	guint8 *status = area + 4;

	/* Unlike in a single port's area, these two bits are set while all is well. */
	diagnosis[LOW] = AUX_PWR | SENS_PWR;
	for (guint i = 0; i < MB_GROUP_SLOTS; i++) {
		TwPort *port = face->ports[place->slot + i];
		guint8 bit = 1 << i;
		TwPortImage image;
		TwPortFlags flags;

		if (port == NULL) {
			status[HIGH] |= bit;
			status[LOW] |= bit;
			continue;
		}
		tw_port_read(port, &image);
		flags = tw_port_image_get_flags(&image, face->layout.length);
		levels[HIGH] |= image.pin2_in ? bit : 0;
		levels[LOW] |= image.pin4_in ? bit : 0;
		diagnosis[HIGH] |= supply_faults(&image) & SHORT_CIRCUIT ? bit : 0;
		diagnosis[LOW] &= ~supply_faults(&image);
		/* No bit here shows the mode, so only this tells that the zeros are no reading. */
		if ((flags & TW_PORT_FLAG_INVALID_DATA) || !(flags & TW_PORT_FLAG_IOLINK))
			status[HIGH] |= bit;
		status[LOW] |= flags & TW_PORT_FLAG_NO_DEVICE ? bit : 0;
		put_process_data(&face->layout, &image,
				 area + 2 * MB_COMPACT_INPUTS + i * face->layout.length);
	}
}

void
mb_diagnostics_read(MbFace *face, const MbPlace *place, guint8 *area)
{
	for (guint slot = 0; slot < face->layout.slots; slot++) {
		guint8 *block = area + 2 * MB_DIAGNOSTICS_SIZE * slot;
		TwPortImage image;

		if (!mb_range_touches(place->range, MB_DIAGNOSTICS_SIZE * slot,
				      MB_DIAGNOSTICS_SIZE))
			continue;
		tw_port_read(face->ports[slot], &image);
		block[LOW] = tw_port_image_get_flags(&image, face->layout.length) &
			     ~(TW_PORT_FLAG_NO_DEVICE | TW_PORT_FLAG_INVALID_DATA);
		mb_put16(block + 2, image.vendor_id);
		mb_put16(block + 4, image.device_id >> 16);
		mb_put16(block + 6, image.device_id & 0xFFFF);
		for (guint i = 0; i < TW_PORT_EVENTS; i++) {
			mb_put16(block + 8 + 4 * i, image.events[i].qualifier);
			mb_put16(block + 10 + 4 * i, image.events[i].code);
		}
	}
}
