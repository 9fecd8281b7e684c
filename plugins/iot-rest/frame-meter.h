/* Follows the headers of incoming WebSocket frames (RFC 6455, 5.2). libsoup limits the size of a
 * frame, but not of a message in many frames, nor the pongs that it queues. */
#pragma once

#include <glib.h>

/* Start it zeroed. */
typedef struct {
	guint64 longest_message; /* as announced so far, in octets */
	guint control_frames;	 /* the owner may reset it */
	guint64 message;
	guint64 to_skip;
	guint8 header[14];
	guint filled;
} FrameMeter;

void frame_meter_feed(FrameMeter *self, const guint8 *octets, gsize length);
