/* Framing, request checks, the map's bounds and the replies that libmodbus builds. */
#include "../map.h"
#include "../reply.h"

#include <string.h>

static gsize
frame_from_hex(const char *pdu, guint8 *frame)
{
	gsize length = MB_HEADER;

	for (; *pdu != '\0'; pdu += 2)
		frame[length++] = g_ascii_xdigit_value(pdu[0]) << 4 | g_ascii_xdigit_value(pdu[1]);
	mb_put16(frame, 0xBEEF);
	mb_put16(frame + 2, 0);
	mb_put16(frame + 4, length - MB_HEADER + 1);
	frame[6] = 0xFF;
	return length;
}

static void
test_measure(void)
{
	const guint8 bad[][6] = {{0, 1, 0, 5, 0, 6},
				 {0, 1, 0, 0, 0, 1},
				 {0, 1, 0, 0, 0, 255},
				 {0, 1, 0, 0, 1, 6}};
	guint8 frame[MB_FRAME_MAX] = {0};
	gsize length = frame_from_hex("0300C80001", frame);

	for (gsize part = 0; part < length; part++)
		g_assert_cmpint(mb_frame_measure(frame, part, NULL), ==, 0);
	g_assert_cmpint(mb_frame_measure(frame, length, NULL), ==, 12);
	g_assert_cmpint(mb_frame_measure(frame, sizeof frame, NULL), ==, 12);
	frame[5] = 254;
	g_assert_cmpint(mb_frame_measure(frame, sizeof frame, NULL), ==, 260);
	for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
		g_assert_cmpint(mb_frame_measure(bad[i], sizeof bad[i], NULL), ==, -1);
}

static void
test_parse(void)
{
	const struct {
		const char *pdu;
		gint exception;
	} rows[] = {
	    {"030000007D", 0},
	    {"030000007E", 3},
	    {"0400000000", 3},
	    {"03000000", 3},
	    {"030000000100", 3},
	    {"06044C0001", 0},
	    {"06044C00", 3},
	    {"10044D0001021234", 0},
	    {"10044D000102", 3},
	    {"10044D00010412345678", 3},
	    {"10044D000000", 3},
	    {"10", 3},
	    {"1703EA0001044D0001021234", 0},
	    {"1703EA0000044D0001021234", 3},
	    {"1703EA0001044D00010212", 3},
	    {"2B0E0100", 0},
	    {"2B0E0000", 3},
	    {"2B0E0500", 3},
	    {"2B0D0100", 1},
	    {"2B", 3},
	    {"0100000001", 1},
	    {"07", 1},
	    {"11", 1},
	    {"16044C00FF0000", 1},
	};

	for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
		g_autoptr(GError) error = NULL;
		guint8 frame[MB_FRAME_MAX];
		gsize length = frame_from_hex(rows[i].pdu, frame);
		MbRequest request;

		g_test_message("%s", rows[i].pdu);
		mb_request_parse(&request, frame, length, &error);
		g_assert_cmpint(error != NULL ? error->code : 0, ==, rows[i].exception);
	}
}

/* Each frame lies in a buffer of its own size, so that the sanitizer sees a read past its end. */
static void
test_random_frames(void)
{
	static const guint8 functions[] = {3, 4, 6, 16, 23, 43, 0x83};
	g_autoptr(GRand) random = g_rand_new_with_seed(502);
	MbReplier *replier = mb_replier_new(NULL);
	guint acknowledged = 0;

	for (guint round = 0; round < 20000; round++) {
		gsize length = MB_HEADER + g_rand_int_range(random, 1, 16);
		g_autofree guint8 *frame = g_malloc0(length);
		guint8 reply[MB_FRAME_MAX];
		guint8 echo[MB_FRAME_MAX];
		MbRequest request;

		frame[5] = length - MB_HEADER + 1;
		frame[MB_HEADER] = functions[g_rand_int_range(random, 0, sizeof functions)];
		for (gsize i = MB_HEADER + 1; i < length; i++)
			frame[i] = g_rand_int_range(random, 0, 3);
		if (!mb_request_parse(&request, frame, length, NULL)) {
			g_assert_cmpint(mb_reply_exception(replier, &request, 3, reply), ==, 9);
			g_assert_cmpint(reply[MB_HEADER], ==, request.function | 0x80);
		} else if (request.write.count > 0 && request.read.count == 0) {
			g_assert_true(request.values + 2 * request.write.count == frame + length);
			g_assert_cmpint(mb_reply_acknowledge(replier, &request, reply), ==, 12);
			g_assert_cmpint(mb_reply_echo(&request, echo), ==, 12);
			g_assert_cmpmem(echo, 12, reply, 12);
			acknowledged++;
		}
	}
	g_assert_cmpuint(acknowledged, >, 100);
	mb_replier_free(replier);
}

/* The runs of registers that can be read or written one at a time. */
static char *
list_registers(const MbLayout *layout, gboolean write)
{
	GString *text = g_string_new(NULL);
	gboolean inside = FALSE;

	for (guint address = 0; address <= G_MAXUINT16; address++) {
		MbPlace place;
		gboolean found = mb_map_locate(layout, (MbRange){address, 1}, write, &place, NULL);

		if (found)
			g_assert_cmpuint(place.range.first, <, MB_AREA_MAX);
		if (found != inside)
			g_string_append_printf(text, found ? "%u-" : "%u ", address - !found);
		inside = found;
	}
	return g_string_free(text, FALSE);
}

static void
test_map(void)
{
	const struct {
		MbLayout layout;
		gboolean write;
		const char *registers;
	} rows[] = {
	    {{0, 2}, FALSE, "0-21 197-203 500-521 599-603 8998-8999 "},
	    {{2, 4}, FALSE, "0-21 30-49 197-207 500-521 599-607 1000-1116 2000-2116 8998-9011 "},
	    {{2, 16}, TRUE, "500-521 599-631 1100-1116 2100-2116 8998-9011 "},
	    {{8, 32},
	     FALSE,
	     "0-21 30-109 197-263 297-363 500-521 599-663 699-763 1000-1116 2000-2116 3000-3116 "
	     "4000-4116 5000-5116 6000-6116 7000-7116 8000-8116 8998-9047 "},
	};

	for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
		g_autofree char *registers = list_registers(&rows[i].layout, rows[i].write);

		g_assert_cmpstr(registers, ==, rows[i].registers);
	}
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/modbus/measure", test_measure);
	g_test_add_func("/modbus/parse", test_parse);
	g_test_add_func("/modbus/random-frames", test_random_frames);
	g_test_add_func("/modbus/map", test_map);
	return g_test_run();
}
