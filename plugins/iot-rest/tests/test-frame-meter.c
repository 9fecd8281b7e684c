#include "../frame-meter.h"

enum {
	CONTINUATION = 0x00,
	TEXT = 0x01,
	PING = 0x89,
	FINAL = 0x80,
};

/* Its payload looks like the headers of huge frames, to show up a meter that loses its place. */
static void
append_frame(GString *wire, guint8 first, guint64 length)
{
	guint extended = length > G_MAXUINT16 ? 8 : length > 125 ? 2 : 0;

	g_string_append_c(wire, first);
	g_string_append_c(wire, 0x80 | (extended == 8 ? 127 : extended == 2 ? 126 : length));
	for (guint i = extended; i > 0; i--)
		g_string_append_c(wire, length >> (8 * (i - 1)));
	for (guint64 i = 0; i < 4 + length; i++)
		g_string_append_c(wire, 0x7F);
}

static void
test_any_split(void)
{
	static const guint lengths[] = {0, 1, 125, 126, 127, 65535, 65536};
	g_autoptr(GRand) random = g_rand_new_with_seed(6455);

	for (guint round = 0; round < 100; round++) {
		g_autoptr(GString) wire = g_string_new(NULL);
		FrameMeter meter = {0};
		guint64 longest = 0;
		guint pings = 0;

		for (guint message = 0; message < 3; message++) {
			guint frames = g_rand_int_range(random, 1, 4);
			guint64 total = 0;

			for (guint i = 0; i < frames; i++) {
				guint length = lengths[g_rand_int_range(random, 0, 7)];

				append_frame(wire,
					     (i == 0 ? TEXT : CONTINUATION) |
						 (i == frames - 1 ? FINAL : 0),
					     length);
				total += length;
				if (g_rand_boolean(random)) {
					append_frame(wire, PING, 0);
					pings++;
				}
			}
			longest = MAX(longest, total);
		}
		for (gsize at = 0, step; at < wire->len; at += step) {
			step = g_rand_int_range(random, 1, round % 2 ? 5 : 2000);
			step = MIN(step, wire->len - at);
			frame_meter_feed(&meter, (guint8 *)wire->str + at, step);
		}
		g_assert_cmpuint(meter.longest_message, ==, longest);
		g_assert_cmpuint(meter.control_frames, ==, pings);
	}
}

static void
test_sum_does_not_wrap(void)
{
	static const guint8 wire[] = "\x01\x01x"
				     "\x80\x7F\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";
	FrameMeter meter = {0};

	frame_meter_feed(&meter, wire, sizeof(wire) - 1);
	g_assert_cmpuint(meter.longest_message, ==, G_MAXUINT64);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/frame-meter/any-split", test_any_split);
	g_test_add_func("/frame-meter/sum-does-not-wrap", test_sum_does_not_wrap);
	return g_test_run();
}
