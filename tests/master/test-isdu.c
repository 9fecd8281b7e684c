/* ISDUs and page accesses. */
#include "rig.h"

static void
test_every_length(void)
{
	const Shape shapes[] = {TYPE_0, V1_0_LONG, {FALSE, 6, 4, 1, 2, 8}, {FALSE, 7, 0, 0, 1, 32}};
	static const guint16 addresses[][2] = {{0x40, 0}, {0xFF, 7}, {0x100, 0}};
	for (guint i = 0; i < 3 * G_N_ELEMENTS(shapes); i++) {
		g_autoptr(Rig) rig = rig_new(shapes[i / 3]);
		guint16 index = addresses[i % 3][0];
		guint8 subindex = addresses[i % 3][1];
		g_autoptr(GString) hex = g_string_new(NULL);
		g_string_free(g_steal_pointer(&rig->trace), TRUE);
		rig->device->busy = i % 2;
		device_set(rig->device, index, subindex, "x", 1);
		rig_operate(rig);
		for (guint length = 0; length <= TW_ISDU_MAX; length++) {
			g_assert_cmphex(rig_isdu(rig, index, subindex, hex->str), ==, 0);
			g_assert_cmphex(rig_isdu(rig, index, subindex, NULL), ==, 0);
			assert_hex(rig->isdu.data, rig->isdu.length, hex->str);
			g_string_append_printf(hex, "%s%02X", length > 0 ? " " : "", length);
		}
	}
}

static Rig *
with_name(Shape shape)
{
	Rig *rig = rig_new(shape);
	device_set(rig->device, 0x12, 0, "a rather long name", 18);
	rig_operate(rig);
	return rig;
}

static void
assert_works(Rig *rig)
{
	g_assert_cmphex(rig_isdu(rig, 0x12, 0, NULL), ==, 0);
	g_assert_cmpmem(rig->isdu.data, rig->isdu.length, "a rather long name", 18);
	g_assert_true(rig->status->pdin_valid);
}

static void
test_refusals(void)
{
	g_autoptr(Rig) rig = with_name(TYPE_2_2);
	TwMasterIsdu other = {.index = 0x12};
	rig->isdu = (TwMasterIsdu){.write = TRUE, .index = 0x12, .length = TW_ISDU_MAX + 1};
	rig->isdu_open = TRUE;
	g_assert_true(tw_master_start_isdu(rig->master, &rig->isdu));
	g_assert_false(tw_master_start_isdu(rig->master, &other));
	rig_step(rig);
	g_assert_cmphex(rig->isdu.error, ==, 0x8033);
	assert_works(rig);
	tw_master_stop(rig->master);
	g_assert_false(tw_master_start_isdu(rig->master, &other));
}

static void
test_endless_busy(void)
{
	g_autoptr(Rig) rig = with_name(TYPE_2_2);
	gint64 begun = rig->now;
	rig->device->busy = ENDLESS;
	g_assert_cmphex(rig_isdu(rig, 0x12, 0, NULL), ==, TW_ISDU_ERROR_TIMEOUT);
	g_assert_cmpint(rig->now - begun, >=, 5 * TW_S);
	g_assert_cmpint(rig->now - begun, <, 5 * TW_S + 20 * TW_MS);
	rig_step(rig);
	assert_hex(rig->message.octets, 2, "FF 85");

	rig->device->busy = 4900 * 1000 / rig->status->cycle_us;
	assert_works(rig);
}

static void
test_bad_chkpdu(void)
{
	g_autoptr(Rig) rig = with_name(TYPE_2_2);
	rig->device->bad_chkpdus = 1;
	g_assert_cmphex(rig_isdu(rig, 0x12, 0, NULL), ==, TW_ISDU_ERROR_CHECKSUM);
	g_assert_cmpuint(rig->isdu.length, ==, 0);
	assert_works(rig);
}

static void
test_malformed_responses(void)
{
	static const char *const cases[][2] = {
	    {NULL, "00"},    {NULL, "52 52"},	 {NULL, "D0"},		{NULL, "D1 02"},
	    {NULL, "D1 EC"}, {NULL, "D1 FF"},	 {NULL, "C3 80 43"},	{NULL, "93 10 83"},
	    {"01", "D2 D2"}, {"01", "53 01 52"}, {"01", "C4 80 11 55"},
	};
	const Shape shapes[] = {TYPE_2_2, {FALSE, 7, 2, 0, 2, 32}};
	for (guint k = 0; k < G_N_ELEMENTS(shapes); k++) {
		g_autoptr(Rig) rig = with_name(shapes[k]);
		for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
			guint8 octets[8];
			g_byte_array_append(rig->device->forced, octets,
					    parse_hex(cases[i][1], octets));
			g_assert_cmphex(rig_isdu(rig, 0x12, 0, cases[i][0]), ==,
					TW_ISDU_ERROR_ILLEGAL_SERVICE);
			assert_works(rig);
			g_assert_cmpuint(rig->device->aborts, ==, i + 1);
		}
		/* a failure without a code is still one */
		g_byte_array_append(rig->device->forced, (guint8[]){0xC4, 0, 0, 0xC4}, 4);
		g_assert_cmphex(rig_isdu(rig, 0x12, 0, NULL), ==, 0x8000);
	}
}

static void
test_retry_at_each_step(void)
{
	g_autoptr(Rig) rig = with_name(TYPE_2_2);
	for (guint i = 0; i < 48; i++) {
		rig_begin_isdu(rig, 0x12, 0, NULL);
		rig_steps(rig, i / 2);
		*(i % 2 == 0 ? &rig->lose_requests : &rig->lose_replies) = 2;
		RUN_UNTIL(rig, !rig->isdu_open, TW_S);
		g_assert_cmpmem(rig->isdu.data, rig->isdu.length, "a rather long name", 18);
		rig_steps(rig, 3);
	}
	g_assert_cmpuint(rig->status->retries, ==, 96);
}

static void
test_unplugged_at_each_step(void)
{
	for (guint step = 0; step < 24; step++) {
		g_autoptr(Rig) rig = with_name(TYPE_2_2);
		rig_begin_isdu(rig, 0x12, 0, NULL);
		rig_steps(rig, step);
		device_power_cycle(rig->device);
		rig_steps(rig, 3);
		g_assert_false(rig->isdu_open);
		g_assert_cmphex(rig->isdu.error, ==, TW_ISDU_ERROR_COMMUNICATION);
		RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
		assert_works(rig);
	}
}

static void
test_pages(void)
{
	const char *page_2 = "10 11 12 13 14 15 16 17 18 19 1A 1B 1C 1D 1E 1F";
	g_autoptr(Rig) rig = with_name((Shape){FALSE, 6, 1, 1, 2, 8});
	g_assert_cmphex(rig_isdu(rig, 0, 0, NULL), ==, 0);
	g_assert_cmpmem(rig->isdu.data, rig->isdu.length, rig->device->page, 16);
	g_assert_cmphex(rig_isdu(rig, 0, 9, NULL), ==, 0);
	assert_hex(rig->isdu.data, rig->isdu.length, "36");

	g_assert_cmphex(rig_isdu(rig, 1, 0, page_2), ==, 0);
	assert_hex(rig->device->page + 16, 16, page_2);
	g_assert_cmphex(rig_isdu(rig, 1, 16, "AB"), ==, 0);
	g_assert_cmphex(rig_isdu(rig, 1, 0, NULL), ==, 0);
	assert_hex(rig->isdu.data + 14, rig->isdu.length - 14, "1E AB");

	g_assert_cmphex(rig_isdu(rig, 1, 17, NULL), ==, 0x8012);
	g_assert_cmphex(rig_isdu(rig, 1, 1, "01 02"), ==, 0x8033);
	g_assert_cmphex(rig_isdu(rig, 1, 0, "01"), ==, 0x8034);
	g_assert_cmphex(rig_isdu(rig, 0, 1, "98"), ==, 0x8023);
	g_assert_cmphex(rig_isdu(rig, 0, 0, page_2), ==, 0x8023);
	g_assert_false(rig->device->out_valid);
	g_assert_cmphex(rig_isdu(rig, 0, 16, "A0"), ==, 0);
	g_assert_cmphex(rig->device->written[15], ==, 0xA0);
}

static void
test_device_without_isdu(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_2);
	rig->device->page[3] = 0;
	rig_operate(rig);
	g_assert_false(rig->status->isdu_supported);
	g_assert_cmphex(rig_isdu(rig, 0x15, 0, NULL), ==, TW_ISDU_ERROR_NOT_SUPPORTED);
	g_assert_cmphex(rig_isdu(rig, 1, 1, NULL), ==, 0);
	g_assert_cmphex(rig_isdu(rig, 2, 0, "82"), ==, 0);
	g_assert_cmphex(rig->device->written[15], ==, 0x82);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/isdu/every-length", test_every_length);
	g_test_add_func("/master/isdu/refusals", test_refusals);
	g_test_add_func("/master/isdu/endless-busy", test_endless_busy);
	g_test_add_func("/master/isdu/bad-chkpdu", test_bad_chkpdu);
	g_test_add_func("/master/isdu/malformed-responses", test_malformed_responses);
	g_test_add_func("/master/isdu/retry-at-each-step", test_retry_at_each_step);
	g_test_add_func("/master/isdu/unplugged-at-each-step", test_unplugged_at_each_step);
	g_test_add_func("/master/isdu/pages", test_pages);
	g_test_add_func("/master/isdu/device-without-isdu", test_device_without_isdu);
	return g_test_run();
}
