#include "frame-meter.h"

#define FINAL	    0x80 /* in the first octet */
#define CONTROL	    0x08
#define MASKED	    0x80 /* in the second */
#define LENGTH	    0x7F
#define LENGTH_IN_2 126
#define LENGTH_IN_8 127

static guint
extended_length_size(const guint8 *header)
{
	guint length = header[1] & LENGTH;

	return length == LENGTH_IN_8 ? 8 : length == LENGTH_IN_2 ? 2 : 0;
}

static gboolean
header_is_whole(const FrameMeter *self)
{
	return self->filled >= 2 && self->filled == 2 + extended_length_size(self->header) +
							(self->header[1] & MASKED ? 4 : 0);
}

static void
count_frame(FrameMeter *self)
{
	guint extended = extended_length_size(self->header);
	guint64 length = extended == 0 ? self->header[1] & LENGTH : 0;

	for (guint i = 0; i < extended; i++)
		length = length << 8 | self->header[2 + i];
	self->to_skip = length;
	self->filled = 0;
	if (self->header[0] & CONTROL) {
		self->control_frames++;
		self->longest_message = MAX(self->longest_message, length);
		return;
	}
	if (!g_uint64_checked_add(&self->message, self->message, length))
		self->message = G_MAXUINT64;
	self->longest_message = MAX(self->longest_message, self->message);
	if (self->header[0] & FINAL)
		self->message = 0;
}

void
frame_meter_feed(FrameMeter *self, const guint8 *octets, gsize length)
{
	for (gsize at = 0; at < length;) {
		if (self->to_skip > 0) {
			gsize skipped = MIN(self->to_skip, length - at);

			self->to_skip -= skipped;
			at += skipped;
			continue;
		}
		self->header[self->filled++] = octets[at++];
		if (header_is_whole(self))
			count_frame(self);
	}
}
