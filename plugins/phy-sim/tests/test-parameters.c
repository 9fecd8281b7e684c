/* The stack's ISDU channel, parameters, system commands and data storage. */
#include "driver.h"

#include <string.h>

#define RW     (SIM_READ | SIM_WRITE)
#define STORED (RW | SIM_STORED)

static const SimRange percent[] = {{-10, 100}, {120, 120}};
static const SimField level[] = {{SIM_FIELD_SIGNED, 0, 0, 16, FALSE, percent, 2}};
static const SimField record[] = {
    {SIM_FIELD_SIGNED, 1, 20, 4},
    {SIM_FIELD_UNSIGNED, 2, 4, 16},
    {SIM_FIELD_BOOLEAN, 3, 3, 1},
    {SIM_FIELD_UNSIGNED, 4, 0, 2, .read_only = TRUE},
};
static const SimParameter parameters[] = {
    {1, RW, 2, 2, (const guint8 *)"\x11\x22"},
    {2, SIM_WRITE, 1},
    {12, RW | SIM_WHOLE_ONLY, 2},
    {16, SIM_READ | SIM_ANY_LENGTH, 64},
    {24, STORED | SIM_ANY_LENGTH, 32, 1, (const guint8 *)"*"},
    {32, SIM_READ, 2},
    {36, SIM_READ, 1},
    {37, SIM_READ, 6},
    {64, STORED, 2, 2, (const guint8 *)"\x00\x32", level, 1},
    {65, RW | SIM_ANY_LENGTH, 232},
    {0x4000, STORED, 3, 3, (const guint8 *)"\x00\x00\x02", record, 4},
};
static const SimTrigger triggers[] = {{2, 240, 241, TW_EVENT_ERROR, 0x8DFE}};
static const SimDescription usual = {
    TW_RATE_COM2,	  TW_REVISION_1_1,	    0x01,
    .data_storage = TRUE, .parameters = parameters, .n_parameters = G_N_ELEMENTS(parameters),
    .triggers = triggers, .n_triggers = 1,
};

static void
enter_preoperate(Driver *driver)
{
	sim_device_wake_up(driver->device, driver->now);
	write_octet(driver, 0x20, 0x9A);
}

#define START(description)                                                                         \
	g_autoptr(SimDevice) device = sim_device_new(description);                                 \
	Driver *driver = &(Driver){device, TW_RATE_COM2, .od = 1};                                 \
	enter_preoperate(driver)

#define assert_write(index, subindex, hex, error)                                                  \
	g_assert_cmphex(write_hex(driver, index, subindex, hex), ==, error)

static void
expect_isdu(Driver *driver, const char *request, const char *response)
{
	guint8 octets[256];
	guint length = run_isdu(driver, octets, parse_hex(request, octets), octets);
	g_autofree char *seen = format_hex(octets, length);
	g_assert_cmpstr(seen, ==, response);
}

static void
test_vectors(void)
{
	START(&usual);
	expect_isdu(driver, "93 10 83", "D2 D2");
	expect_isdu(driver, "B5 40 80 00 75", "C4 80 11 55");
	expect_isdu(driver, "14 02 82 94", "52 52");
	expect_isdu(driver, "14 10 00 04", "44 80 23 E7");
	expect_isdu(driver, "25 03 01 01 26", "52 52");
	expect_isdu(driver, "37 40 00 02 12 34 53", "52 52");
	expect_index(driver, 0x4000, 2, "12 34");
	expect_isdu(driver, "1F 18 41 42 43 44 45 46 47 48 49 4A 4B 4C 0B", "52 52");
	expect_isdu(driver, "11 11 18 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 59", "52 52");
	expect_index(driver, 24, 0, "41 42 43 44 45 46 47 48 49 4A 4B 4C 4D");
}

static void
test_bad_requests(void)
{
	START(&usual);
	expect_isdu(driver, "93 10 84", "00");
	expect_isdu(driver, "94 10 84", "00");
	expect_isdu(driver, "52 52", "00");
	expect_isdu(driver, "92 92", "00");
	expect_isdu(driver, "91 04 10 85", "00");

	/* A piece is skipped; a request is aborted. */
	write_octet(driver, 0x70, 0x93);
	write_octet(driver, 0x62, 0x10);
	write_octet(driver, 0x63, 0x83);
	g_assert_cmphex(read_octet(driver, 0xF0), ==, 0);
	sim_device_set_isdu_faults(device, TW_S, FALSE);
	expect_isdu(driver, "14 18 41 4D", "01");
	read_octet(driver, 0xFF);
	driver->now += TW_S;
	g_assert_cmphex(read_octet(driver, 0xF0), ==, 0);
	g_assert_cmpint(sim_device_get_parameter(device, 24)[0], ==, '*');

	expect_isdu(driver, "14 18 41 4D", "01");
	driver->now += TW_S;
	g_assert_cmphex(read_octet(driver, 0xF0), ==, 0x52);
	sim_device_set_isdu_faults(device, 0, TRUE);
	expect_isdu(driver, "93 10 83", "D2 2D");
}

static void
test_every_length(void)
{
	static const guint od[] = {1, 2, 8, 32};
	for (guint code = 0; code < 4; code++) {
		SimDescription description = usual;
		description.capability |= code << 4;
		START(&description);
		use_type(driver, code != 0, od[code], 0, 0);
		for (guint length = 0; length <= TW_ISDU_MAX; length++) {
			guint8 sent[TW_ISDU_MAX];
			guint8 back[TW_ISDU_MAX];
			guint back_length;
			for (guint i = 0; i < length; i++)
				sent[i] = length + 7 * i;
			driver->twice = length % 2;
			g_assert_cmphex(write_index(driver, 65, 0, sent, length), ==, 0);
			g_assert_cmphex(read_index(driver, 65, 0, back, &back_length), ==, 0);
			g_assert_cmpmem(back, back_length, sent, length);
		}
	}
}

static void
test_checks(void)
{
	START(&usual);
	assert_write(64, 0, "00 79", 0x8031);
	assert_write(64, 0, "FF F5", 0x8032);
	assert_write(64, 0, "00 65", 0x8030);
	assert_write(64, 0, "00 00 01", 0x8033);
	assert_write(64, 0, "01", 0x8034);
	assert_write(64, 1, "00 01", 0x8012);
	expect_index(driver, 64, 0, "00 32");
	assert_write(64, 0, "FF F6", 0);
	expect_index(driver, 2, 0, "error 8023");

	assert_write(0x4000, 0, "E1 23 49", 0);
	expect_index(driver, 0x4000, 0, "E1 23 4A");
	expect_index(driver, 0x4000, 1, "FE");
	expect_index(driver, 0x4000, 3, "FF");
	assert_write(0x4000, 1, "08", 0x8031);
	assert_write(0x4000, 1, "F8", 0);
	assert_write(0x4000, 3, "00", 0);
	assert_write(0x4000, 4, "01", 0x8023);
	expect_index(driver, 0x4000, 0, "81 23 42");

	g_assert_cmphex(read_octet(driver, 0xBE), ==, 0x11);
	write_octet(driver, 0x3F, 0x33);
	g_assert_cmphex(read_octet(driver, 0xBF), ==, 0x33);

	sim_device_set_power(device, FALSE);
	sim_device_set_power(device, TRUE);
	enter_preoperate(driver);
	expect_index(driver, 64, 0, "FF F6");
}

static void
test_locks(void)
{
	START(&usual);
	assert_write(12, 0, "00 01", 0);
	assert_write(64, 0, "00 01", 0x8023);
	g_autoptr(GByteArray) backup = back_up(driver);
	write_back(driver, backup);
	assert_write(3, 1, "04", 0);
	assert_write(12, 0, "00 02", 0);
	assert_write(64, 0, "00 01", 0);
	expect_index(driver, 3, 2, "06");
	assert_write(3, 1, "01", 0x8023);
}

static void
test_commands(void)
{
	START(&usual);
	assert_write(2, 0, "A0", 0x8035);
	assert_write(24, 0, "41", 0);
	assert_write(64, 0, "00 01", 0);
	assert_write(2, 0, "81", 0);
	expect_index(driver, 24, 0, "41");
	expect_index(driver, 64, 0, "00 32");
	assert_write(2, 0, "82", 0);
	expect_index(driver, 24, 0, "2A");

	assert_write(2, 0, "03", 0);
	assert_write(64, 0, "00 01", 0);
	assert_write(2, 0, "06", 0);
	expect_index(driver, 64, 0, "00 32");

	assert_write(2, 0, "F0", 0);
	expect_index(driver, 32, 0, "00 01");
	expect_index(driver, 36, 0, "04");
	expect_index(driver, 37, 0, "F4 8D FE 00 00 00");
	assert_write(2, 0, "F1", 0);
	expect_index(driver, 36, 0, "00");

	assert_write(2, 0, "80", 0);
	g_assert_cmpint(sim_device_get_state(device), ==, SIM_STATE_SIO);
	enter_preoperate(driver);
	assert_write(2, 0, "83", 0);
	sim_device_wake_up(device, driver->now);
	expect(driver, "A2 00", "");
	sim_device_set_power(device, FALSE);
	sim_device_set_power(device, TRUE);
	enter_preoperate(driver);
}

static void
test_upload_request(void)
{
	START(&usual);
	expect_index(driver, 3, 3, "00 00 00 31");
	expect_index(driver, 3, 5, "00 18 00 00 40 00 40 00 00 00 00");
	assert_write(64, 0, "00 01", 0);
	expect_index(driver, 3, 2, "00");
	assert_write(2, 0, "05", 0);
	g_assert_cmphex(read_octet(driver, 0xC0), ==, 0x81);
	g_assert_cmphex(read_octet(driver, 0xC2) << 8 | read_octet(driver, 0xC3), ==, 0xFF91);

	sim_device_set_power(device, FALSE);
	sim_device_set_power(device, TRUE);
	enter_preoperate(driver);
	assert_write(3, 1, "01", 0);
	expect_index(driver, 3, 2, "82");
	assert_write(3, 1, "05", 0);
	expect_index(driver, 3, 2, "80");
	g_byte_array_unref(back_up(driver));
	expect_index(driver, 3, 2, "00");
}

static void
check_restore(const SimDescription *description)
{
	START(description);
	guint8 octets[TW_ISDU_MAX];
	guint length;
	assert_write(64, 0, "00 07", 0);
	g_autoptr(GByteArray) backup = back_up(driver);
	g_assert_cmphex(read_index(driver, 3, 4, octets, &length), ==, 0);
	g_autofree char *checksum = format_hex(octets, length);

	g_autoptr(SimDevice) spare = sim_device_new(description);
	driver->device = spare;
	enter_preoperate(driver);
	g_assert_cmphex(read_index(driver, 3, 4, octets, &length), ==, 0);
	g_autofree char *factory = format_hex(octets, length);
	g_assert_cmpstr(factory, !=, checksum);

	/* A download that is cut off leaves no trace. */
	write_back(driver, backup);
	enter_preoperate(driver);
	expect_index(driver, 3, 4, factory);
	write_back(driver, backup);
	assert_write(3, 1, "04", 0);
	expect_index(driver, 3, 4, checksum);
	expect_index(driver, 64, 0, "00 07");
}

static void
test_restore(void)
{
	check_restore(&usual);

	SimParameter many[200];
	for (guint i = 0; i < G_N_ELEMENTS(many); i++)
		many[i] = (SimParameter){263 - i, STORED, 2};
	SimDescription description = usual;
	description.parameters = many;
	description.n_parameters = G_N_ELEMENTS(many);
	check_restore(&description);
}

/* Well-formed messages with random content must never upset the stack. */
static void
test_random_messages(void)
{
	g_autoptr(GRand) random = g_rand_new_with_seed(61131);
	SimDescription description = usual;
	description.capability = 0x31;
	START(&description);
	use_type(driver, 1, 32, 0, 0);
	for (guint i = 0; i < 100000; i++) {
		guint8 od[32];
		for (guint k = 0; k < sizeof od; k++)
			od[k] = g_rand_int(random);
		guint8 mc = i % 2 ? g_rand_int(random) : 0x60 | i / 2 % 17;
		if (mc != 0x20 && mc != 0x2F)
			transfer(driver, mc, od);
	}
	expect_index(driver, 64, 0, "00 32");
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/sim/isdu/vectors", test_vectors);
	g_test_add_func("/sim/isdu/bad-requests", test_bad_requests);
	g_test_add_func("/sim/isdu/every-length", test_every_length);
	g_test_add_func("/sim/isdu/random-messages", test_random_messages);
	g_test_add_func("/sim/parameters/checks", test_checks);
	g_test_add_func("/sim/parameters/locks", test_locks);
	g_test_add_func("/sim/parameters/commands", test_commands);
	g_test_add_func("/sim/storage/upload-request", test_upload_request);
	g_test_add_func("/sim/storage/restore", test_restore);
	return g_test_run();
}
