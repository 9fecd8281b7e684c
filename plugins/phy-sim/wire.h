/* The cable between a port and its device: time, and damage. Cycle thread. */
#pragma once

#include "fault.h"
#include "stack/device.h"

typedef struct {
	TwPhyResult result;
	gint64 ends;
	guint8 length;
	guint8 reply[TW_MESSAGE_MAX];
	gboolean uncollected;
	guint damaged_in_a_row;
	guint32 random; /* seed it with anything but 0 */
} SimWire;

/* @device is NULL where nothing listens. */
void sim_wire_wake_up(SimWire *wire, SimDevice *device, gint64 now);
void sim_wire_send(SimWire *wire,
		   SimDevice *device,
		   const SimFault *fault,
		   const TwPhyMessage *message,
		   gint64 now);
TwPhyResult sim_wire_receive(SimWire *wire, TwPhyReply *reply, gint64 now);
