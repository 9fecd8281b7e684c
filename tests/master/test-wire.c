/* The octets on the wire, against vectors that others recorded or computed. */
#include "master/wire.h"
#include "rig.h"

static const Shape RECORDED = {.code = 5, .in = 10, .out = 7, .type = 2, .od = 2};

static void
test_checksum_vectors(void)
{
	static const char *const from_master[] = {
	    "F1 3C", "20 06 99", "20 06 5A",	"20 06 96", "20 17 97",
	    "80 5D", "82 7C",	 "00 62 12 34", "FF 85",
	};
	static const char *const from_device[] = {
	    "00 2D", "00 75", "00 85", "00 DD", "62 68", "81 E4 18 04 00 00 00 00 9E",
	};
	guint8 octets[TW_MESSAGE_MAX];
	for (guint i = 0; i < G_N_ELEMENTS(from_master); i++) {
		gsize length = parse_hex(from_master[i], octets);
		g_assert_cmphex(tw_wire_checksum(octets, length, 1), ==, octets[1] & 0x3F);
	}
	for (guint i = 0; i < G_N_ELEMENTS(from_device); i++) {
		gsize last = parse_hex(from_device[i], octets) - 1;
		g_assert_cmphex(tw_wire_checksum(octets, last + 1, last), ==, octets[last] & 0x3F);
	}
}

/* @flips has nine bits for each of three octets; the ninth is the UART's parity bit. */
static gboolean
slips_through(guint32 flips)
{
	guint8 octets[] = {0x03, 0xC9, 0x00};
	seal(octets, 3, 2);
	for (guint i = 0; i < 3; i++) {
		if (__builtin_parity(flips >> 9 * i & 0x1FF))
			return FALSE;
		octets[i] ^= flips >> 9 * i;
	}
	return tw_wire_checksum(octets, 3, 2) == (octets[2] & 0x3F);
}

static void
test_checksum_strength(void)
{
	for (guint a = 0; a < 27; a++) {
		for (guint b = 0; b <= a; b++) {
			for (guint c = 0; c <= b; c++)
				g_assert_false(slips_through(1U << a | 1U << b | 1U << c));
		}
	}
	g_assert_true(slips_through(0x0F));
}

static void
test_cycle_times(void)
{
	static const guint32 vectors[][2] = {
	    {0x04, 400},   {0x17, 2300},  {0x3F, 6300},	 {0x40, 6400},	 {0x49, 10000},
	    {0x62, 20000}, {0x7F, 31600}, {0x80, 32000}, {0xBF, 132800},
	};
	guint32 us = 0;
	for (guint i = 0; i < G_N_ELEMENTS(vectors); i++) {
		g_assert_true(tw_wire_decode_cycle(vectors[i][0], &us));
		g_assert_cmpuint(us, ==, vectors[i][1]);
		g_assert_cmphex(tw_wire_encode_cycle(us), ==, vectors[i][0]);
	}
	g_assert_false(tw_wire_decode_cycle(0xC0, &us));

	guint32 previous = 0;
	for (guint octet = 0x04; octet <= 0xBF; octet++, previous = us) {
		g_assert_true(tw_wire_decode_cycle(octet, &us));
		g_assert_cmpuint(tw_master_round_cycle(previous + 1), ==, us);
		g_assert_cmpuint(tw_master_round_cycle(us), ==, us);
	}
	g_assert_cmpuint(tw_master_round_cycle(G_MAXUINT32), ==, 132800);
}

static void
test_undefined_types(void)
{
	/* M-sequenceCapability, RevisionID, ProcessDataIn, ProcessDataOut */
	static const char *const pages[] = {
	    "04 11 10 00", "06 11 00 00", "02 11 08 00", "08 11 00 00", "0A 11 00 00",
	    "00 11 11 00", "00 11 80 00", "00 11 00 81", "0C 10 00 00",
	};
	guint8 page[TW_PAGE_SIZE] = {0};
	TwSequenceType type;
	for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
		parse_hex(pages[i], page + TW_PAGE_CAPABILITY);
		g_assert_false(tw_wire_operate_type(page, &type));
	}

	parse_hex("00 11 49 01", page + TW_PAGE_CAPABILITY); /* 9 bits and SIO, 1 bit */
	g_assert_true(tw_wire_operate_type(page, &type));
	g_assert_cmpuint(type.pdin, ==, 2);
	g_assert_cmpuint(type.pdout, ==, 1);
}

static void
test_session_vectors(void)
{
	g_autoptr(Rig) rig = rig_new(RECORDED);
	rig->device->page[2] = 0x49;
	rig->device->page[3] = 0x2B;
	device_raise(rig->device, 0xE4, 0x1804);
	rig->config.hold = TRUE;
	rig_start(rig);
	RUN_UNTIL(rig, rig->events->len > 0, TW_S);
	tw_master_release(rig->master);
	rig_steps(rig, 5);
	rig_set_output(rig, "99", FALSE);
	rig_step(rig);

	ASSERT_CONTAINS(rig->trace, "A2 00;|A2 00;49 06|A3 11;2B 1B|A4 33;11 28|A5 22;89 36|"
				    "A6 12;86 36|20 36 95;2D|A7 03;01 3C|");
	ASSERT_CONTAINS(rig->trace, "|20 36 9A;2D|F1 64;00 00 00 00 00 00 00 00 85|C0 45;");
	ASSERT_CONTAINS(rig->trace,
			"|21 6B 49 00 00 00 00 00 00 00;85|20 5E 99 00 00 00 00 00 00 00;85|");
	ASSERT_CONTAINS(rig->trace,
			"|F1 9B 99 00 00 00 00 00 00;00 00 00 00 00 00 00 00 00 00 00 00 2D|");

	tw_master_fall_back(rig->master);
	rig_step(rig);
	assert_hex(rig->message.octets + 9, 2, "5A 00");
}

static void
test_type_2_2_vectors(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_2);
	rig->device->page[2] = 0x62;
	rig->device->in_invalid = TRUE;
	rig_start(rig);
	RUN_UNTIL(rig, rig->status->state == TW_MASTER_OPERATE, TW_S);
	rig->device->in_invalid = FALSE;
	rig_step(rig);
	ASSERT_CONTAINS(rig->trace, "A2 00;62 68|");
	ASSERT_CONTAINS(rig->trace, "|20 36 9A;75|");
	ASSERT_CONTAINS(rig->trace, "|20 06 99;75|F1 94;00 00 00 2D|");
}

static void
test_interleaved_vectors(void)
{
	g_autoptr(Rig) rig = rig_new((Shape){.in = 3, .out = 3, .type = 1, .od = 2});
	rig_start(rig);
	RUN_UNTIL(rig, rig->status->state == TW_MASTER_OPERATE, TW_S);
	rig_set_output(rig, "12 34 56 78", FALSE);
	rig_forget(rig);
	rig_steps(rig, 9);
	ASSERT_CONTAINS(rig->trace, "80 5D;00 00 2D|F1 64;00 00 2D|82 7C;00 00 2D|F1 64;00 00 2D|"
				    "00 62 12 34;2D|F1 64;00 00 2D|02 ");
	ASSERT_CONTAINS(rig->trace, " 56 00;2D|F1 64;00 00 2D|80 5D;");
}

static void
test_isdu_vectors(void)
{
	static const struct {
		guint index;
		guint subindex;
		const char *written;
		const char *request;
		const char *response;
		gsize error;
		const char *read;
	} cases[] = {
	    {0x15, 0, NULL, "93 15 86", "DE 30 30 30 30 30 32 33 33 36 31 30 39 D2", 0,
	     "30 30 30 30 30 32 33 33 36 31 30 39"},
	    {3, 5, NULL, "A4 03 05 A2", "D7 00 F0 00 00 00 27", 0, "00 F0 00 00 00"},
	    {0x10, 0, NULL, "93 10 83", "D2 D2", 0, ""},
	    {0x4080, 0, NULL, "B5 40 80 00 75", "C4 80 11 55", 0x8011, ""},
	    {2, 0, "82", "14 02 82 94", "52 52"},
	    {3, 1, "01", "25 03 01 01 26", "44 80 23 E7", 0x8023},
	    {0x4000, 2, "12 34", "37 40 00 02 12 34 53", "52 52"},
	    {0x18, 0, "4142434445464748494A4B4C", "1F 18 41 42 43 44 45 46 47 48 49 4A 4B 4C 0B",
	     "52 52"},
	    {0x18, 0, "4142434445464748494A4B4C4D",
	     "11 11 18 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 59", "52 52"},
	};
	g_autoptr(Rig) rig = rig_new(TYPE_0);
	rig_operate(rig);
	for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
		guint8 response[32];
		g_byte_array_append(rig->device->forced, response,
				    parse_hex(cases[i].response, response));
		g_assert_cmphex(rig_isdu(rig, cases[i].index, cases[i].subindex, cases[i].written),
				==, cases[i].error);
		assert_hex(rig->device->request->data, rig->device->request->len, cases[i].request);
		if (cases[i].read != NULL)
			assert_hex(rig->isdu.data, rig->isdu.length, cases[i].read);
		rig_step(rig);
		assert_hex(rig->message.octets, rig->message.length, "F1 3C");
	}
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/wire/checksum-vectors", test_checksum_vectors);
	g_test_add_func("/master/wire/checksum-strength", test_checksum_strength);
	g_test_add_func("/master/wire/cycle-times", test_cycle_times);
	g_test_add_func("/master/wire/undefined-types", test_undefined_types);
	g_test_add_func("/master/wire/session-vectors", test_session_vectors);
	g_test_add_func("/master/wire/type-2-2-vectors", test_type_2_2_vectors);
	g_test_add_func("/master/wire/interleaved-vectors", test_interleaved_vectors);
	g_test_add_func("/master/wire/isdu-vectors", test_isdu_vectors);
	return g_test_run();
}
