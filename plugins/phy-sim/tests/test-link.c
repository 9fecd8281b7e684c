/* The stack's data link layer: known octets, recorded masters, M-sequence types and events. */
#include "driver.h"

#include <string.h>

#define START(description)                                                                         \
	g_autoptr(SimDevice) device = sim_device_new(description);                                 \
	Driver *driver = &(Driver){device, (description)->rate, .od = 1};                          \
	sim_device_wake_up(device, 0)

/* The two devices of the captures */
static const SimParameter recorded_parameters[] = {{0xF0, SIM_READ | SIM_WRITE | SIM_STORED, 1}};
static const SimDescription recorded = {
    TW_RATE_COM2,
    TW_REVISION_1_1,
    0x2B,
    10000,
    80,
    56,
    0x0135,
    0x030101,
    .data_storage = TRUE,
    .valid_before_operate = TRUE,
    .parameters = recorded_parameters,
    .n_parameters = 1,
};
static const SimParameter ki5307_parameters[] = {
    {21, SIM_READ | SIM_ANY_LENGTH, 16, 12, (const guint8 *)"000002336109"},
};
static const SimDescription ki5307 = {
    TW_RATE_COM2,
    TW_REVISION_1_1,
    0x21,
    20000,
    16,
    0,
    0x0136,
    0x0002D2,
    .sio = TRUE,
    .parameters = ki5307_parameters,
    .n_parameters = 1,
};

static void
test_vectors(void)
{
	START(&recorded);
	expect(driver, "A2 00", "49 06");
	expect(driver, "A3 11", "2B 1B");
	expect(driver, "A4 33", "11 28");
	expect(driver, "A5 22", "89 36");
	expect(driver, "A6 12", "86 36");
	expect(driver, "20 36 95", "2D");
	sim_device_raise_event(device, 0xE4, 0x1804);
	expect(driver, "20 36 9A", "2D");
	expect(driver, "F1 64", "00 00 00 00 00 00 00 00 85");
	expect(driver, "C0 45", "81 E4 18 04 00 00 00 00 9E");
	expect(driver, "21 6B 49 00 00 00 00 00 00 00", "85");
	expect(driver, "40 6D A4 03 05 A2 00 00 00 00", "85");
	expect(driver, "20 5E 99 00 00 00 00 00 00 00", "2D");
	expect(driver, "F1 9B 99 00 00 00 00 00 00", "00 00 00 00 00 00 00 00 00 00 00 00 2D");
	expect(driver, "20 A1 99 00 00 00 00 00 00 5A 00", "00 00 00 00 00 00 00 00 00 00 2D");
	g_assert_cmpint(sim_device_get_state(device), ==, SIM_STATE_SIO);
}

/* Plays the master's side, and expects the real device's very octets. What the real device did of
 * its own accord, @stage does here before each line. */
static void
replay(const char *name,
       const SimDescription *description,
       void (*stage)(SimDevice *device, const char *message, const char *reply),
       guint least_lines)
{
	g_autofree char *path =
	    g_test_build_filename(G_TEST_DIST, "..", "shared", "captures", "iolink", name, NULL);
	g_autofree char *text = NULL;
	if (!g_file_get_contents(path, &text, NULL, NULL)) {
		g_test_skip("../shared is missing");
		return;
	}
	START(description);
	guint count = 0;
	g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
	for (char **line = lines; *line != NULL; line++) {
		g_auto(GStrv) columns = g_strsplit(*line, " ; ", -1);
		if (**line == '#' || g_strv_length(columns) != 3 || columns[2][0] == '-')
			continue;
		stage(device, columns[1], g_strstrip(columns[2]));
		expect(driver, columns[1], columns[2]);
		count++;
	}
	g_assert_cmpuint(count, >=, least_lines);
}

static void
stage_recorded(SimDevice *device, const char *message, const char *reply)
{
	if (strcmp(message, "20 36 9A") == 0)
		sim_device_raise_event(device, 0xE4, 0x1804);
	if (g_str_has_prefix(message, "20 5E 99"))
		sim_device_raise_event(device, 0xF4, 0xB00A);
}

static void
stage_ki5307(SimDevice *device, const char *message, const char *reply)
{
	gboolean busy = g_str_has_prefix(reply, "01 00 00");
	sim_device_set_isdu_faults(device, busy ? TW_NEVER : 0, FALSE);
	sim_device_get_process_data(device)->in_valid = strcmp(reply, "00 00 00 75") != 0;
}

static void
test_captures(void)
{
	replay("com2-operate.txt", &recorded, stage_recorded, 65);
	replay("com2-preoperate.txt", &recorded, stage_recorded, 80);
	replay("ifm-ki5307-startup.txt", &ki5307, stage_ki5307, 22);
}

static void
test_stays_silent(void)
{
	SimDescription description = ki5307;
	description.wake_up_time = 1500 * TW_US;
	START(&description);
	expect(driver, "A2 00", "");
	expect(driver, "A2 00", "62 68");
	expect(driver, "A2", "");
	expect(driver, "A2 00 00", "");
	for (guint bit = 0; bit < 16; bit++) {
		g_autofree char *damaged = g_strdup_printf("%04X", 0xA200 ^ 1 << bit);
		expect(driver, damaged, "");
	}
	driver->rate = TW_RATE_COM3;
	expect(driver, "A2 00", "");
	driver->rate = TW_RATE_COM2;
	expect(driver, "20 06 5A", "75");
	expect(driver, "A2 00", "");

	sim_device_wake_up(device, driver->now);
	driver->now += 400 * TW_MS;
	expect(driver, "A2 00", "");
	description.wake_up_time = 0;
	description.needs_no_wake_up = TRUE;
	expect(driver, "A2 00", "62 68");
	sim_device_set_power(device, FALSE);
	sim_device_wake_up(device, driver->now);
	expect(driver, "A2 00", "");
}

static void
test_types(void)
{
	/* revision, OPERATE code, octets in and out; then the CKT type and OD, or -1 for none */
	static const int rows[][6] = {
	    {0x11, 0, 0, 0, 0, 1},  {0x11, 0, 1, 0, 2, 1},    {0x11, 0, 2, 0, 2, 1},
	    {0x11, 0, 0, 1, 2, 1},  {0x11, 0, 0, 2, 2, 1},    {0x11, 0, 1, 1, 2, 1},
	    {0x11, 0, 2, 1, 2, 1},  {0x11, 0, 1, 2, 2, 1},    {0x11, 0, 2, 2, 2, 1},
	    {0x11, 0, 3, 0, 1, 2},  {0x11, 1, 0, 0, 1, 2},    {0x11, 4, 0, 3, 2, 1},
	    {0x11, 5, 1, 0, 2, 2},  {0x11, 6, 0, 0, 1, 8},    {0x11, 6, 9, 4, 2, 8},
	    {0x11, 7, 0, 0, 1, 32}, {0x11, 7, 32, 32, 2, 32}, {0x10, 0, 0, 0, 0, 1},
	    {0x10, 1, 0, 0, 1, 2},  {0x10, 1, 2, 0, 2, 1},    {0x10, 0, 1, 1, 2, 1},
	    {0x10, 0, 2, 1, 1, 2},  {0x10, 0, 0, 3, 1, 2},    {0x11, 1, 1, 0, -1},
	    {0x11, 2, 0, 0, -1},    {0x11, 3, 4, 0, -1},      {0x11, 4, 2, 2, -1},
	    {0x11, 5, 0, 0, -1},
	};
	static const guint preoperate_od[] = {1, 2, 8, 32};
	for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
		const int *row = rows[i];
		SimDescription description = {
		    TW_RATE_COM1 + i % 3, row[0], i % 4 << 4 | row[1] << 1, 0, 8 * row[2],
		    8 * row[3],		  0x1234};
		g_assert_cmpint(sim_description_can_operate(&description), ==, row[4] >= 0);
		if (row[4] < 0)
			continue;
		START(&description);
		SimProcessData *pd = sim_device_get_process_data(device);
		for (guint k = 0; k < TW_PD_MAX; k++) {
			pd->in[k] = 0x40 + k;
			driver->out[k] = 0x80 + k;
		}
		write_octet(driver, 0x20, 0x9A);
		if (row[0] == TW_REVISION_1_1)
			use_type(driver, i % 4 != 0, preoperate_od[i % 4], 0, 0);
		write_octet(driver, 0x20, 0x99);
		use_type(driver, row[4], row[5], row[4] == 2 ? row[2] : 0,
			 row[4] == 2 ? row[3] : 0);
		g_assert_cmphex(read_octet(driver, 0xA8), ==, 0x34);
		g_assert_cmpint(sim_device_get_state(device), ==, SIM_STATE_OPERATE);
		g_assert_cmpmem(driver->in, driver->in_length, pd->in, driver->in_length);
		g_assert_cmpmem(driver->out, driver->out_length, pd->out, driver->out_length);
	}
}

static void
count(SimProcessData *pd, gint64 now, gpointer data)
{
	memset(pd->in, pd->in[0] + 1, pd->in_length);
}

static void
test_interleaved(void)
{
	static const SimDescription description = {TW_RATE_COM2, TW_REVISION_1_0, 0, 0, 24, 24};
	START(&description);
	SimProcessData *pd = sim_device_get_process_data(device);
	sim_device_set_application(device, count, NULL);
	expect(driver, "20 06 99", "2D");
	use_type(driver, 1, 2, 0, 0);

	guint8 pair[2];
	driver->twice = TRUE;
	transfer(driver, 0x80, pair);
	g_assert_cmpmem(pair, 2, "\x01\x01", 2);
	pd->in[2] = 0x77;
	transfer(driver, 0x82, pair);
	g_assert_cmpmem(pair, 2, "\x01\x00", 2);

	transfer(driver, 0x02, (guint8[]){9, 9});
	expect(driver, "00 62 12 34", "2D");
	g_assert_cmpmem(pd->out, 3, "\0\0\0", 3);
	transfer(driver, 0x02, (guint8[]){0x56, 0});
	g_assert_cmpmem(pd->out, 3, "\x12\x34\x56", 3);

	/* V1.0 tells of invalid inputs in the status code. */
	for (guint valid = 0; valid < 2; valid++) {
		pd->in_valid = valid;
		read_octet(driver, 0xF1);
		g_assert_cmphex(driver->cks & 0xC0, ==, 0x80);
		g_assert_cmphex(read_octet(driver, 0xC0), ==, valid ? 0x00 : 0x40);
		write_octet(driver, 0x40, 0);
		read_octet(driver, 0xF1);
		g_assert_cmphex(driver->cks & 0xC0, ==, 0);
	}
}

static void
test_outputs(void)
{
	static const SimDescription description = {TW_RATE_COM3, TW_REVISION_1_1, 0, 400, 8, 8};
	START(&description);
	const SimProcessData *pd = sim_device_get_process_data(device);
	write_octet(driver, 0x20, 0x98);
	g_assert_false(pd->out_valid);
	write_octet(driver, 0x20, 0x99);
	use_type(driver, 2, 1, 1, 1);
	g_assert_false(pd->out_valid);
	write_octet(driver, 0x20, 0x98);
	g_assert_true(pd->out_valid);
	write_octet(driver, 0x20, 0x99);
	g_assert_false(pd->out_valid);

	write_octet(driver, 0x20, 0x98);
	sim_device_advance(device, driver->now + 2 * TW_S);
	g_assert_true(pd->out_valid);
	sim_device_advance(device, driver->now + SIM_WATCHDOG + 1);
	g_assert_false(pd->out_valid);
	g_assert_cmpint(sim_device_get_state(device), ==, SIM_STATE_SIO);

	/* A master that starts afresh with TYPE_0 */
	sim_device_wake_up(device, driver->now);
	expect(driver, "20 06 99", "75");
	write_octet(driver, 0x20, 0x98);
	use_type(driver, 0, 1, 0, 0);
	g_assert_cmphex(read_octet(driver, 0xA2), ==, 0x04);
	g_assert_false(pd->out_valid);
	g_assert_cmpint(sim_device_get_state(device), ==, SIM_STATE_STARTUP);
}

static void
test_cycle_time_codes(void)
{
	static const guint rows[][2] = {{22, 0x04},    {2300, 0x17},  {6301, 0x40},  {10001, 0x4A},
					{31600, 0x7F}, {31700, 0x80}, {132800, 0xBF}};
	for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
		SimDescription description = {TW_RATE_COM2, TW_REVISION_1_1, 0, rows[i][0]};
		START(&description);
		g_assert_cmphex(read_octet(driver, 0xA2), ==, rows[i][1]);
	}
}

static void
test_compatibility(void)
{
	SimDescription description = {TW_RATE_COM2, TW_REVISION_1_1, .device_id = 0x010207,
				      .additional_ids = (guint32[]){0x010203},
				      .n_additional_ids = 1};
	/* may act as V1.0; wanted revision and ID; granted revision and ID */
	static const guint8 rows[][5] = {{0, 0x11, 3, 0x11, 3},
					 {0, 0x10, 4, 0x11, 7},
					 {1, 0x10, 3, 0x10, 3}};
	for (guint i = 0; i < G_N_ELEMENTS(rows); i++) {
		description.acts_as_v1_0 = rows[i][0];
		START(&description);
		write_octet(driver, 0x24, rows[i][1]);
		write_octet(driver, 0x2B, rows[i][2]);
		write_octet(driver, 0x20, 0x96);
		g_assert_cmphex(read_octet(driver, 0xA4), ==, rows[i][3]);
		g_assert_cmphex(read_octet(driver, 0xAB), ==, rows[i][4]);
		sim_device_wake_up(device, driver->now);
		g_assert_cmphex(read_octet(driver, 0xAB), ==, 7);
	}
}

static void
test_events(void)
{
	static const SimDescription description = {TW_RATE_COM2, TW_REVISION_1_1};
	START(&description);
	write_octet(driver, 0x20, 0x9A);
	guint raised = 0;
	while (sim_device_raise_event(device, 0x54, 0x1800 + raised))
		raised++;
	g_assert_cmpuint(raised, ==, 64);

	driver->twice = TRUE;
	guint seen = 0;
	for (read_octet(driver, 0xF1); driver->cks & 0x80; read_octet(driver, 0xF1)) {
		guint8 status = read_octet(driver, 0xC0);
		for (guint slot = 0; slot < 6 && (status >> slot & 1); slot++) {
			g_assert_cmphex(read_octet(driver, 0xC1 + 3 * slot), ==, 0x54);
			g_assert_cmphex(read_octet(driver, 0xC2 + 3 * slot), ==, 0x18);
			g_assert_cmpuint(read_octet(driver, 0xC3 + 3 * slot), ==, seen++);
		}
		write_octet(driver, 0x40, 0);
	}
	g_assert_cmpuint(seen, ==, raised);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/sim/link/vectors", test_vectors);
	g_test_add_func("/sim/link/captures", test_captures);
	g_test_add_func("/sim/link/stays-silent", test_stays_silent);
	g_test_add_func("/sim/link/types", test_types);
	g_test_add_func("/sim/link/interleaved", test_interleaved);
	g_test_add_func("/sim/link/outputs", test_outputs);
	g_test_add_func("/sim/link/cycle-time-codes", test_cycle_time_codes);
	g_test_add_func("/sim/link/compatibility", test_compatibility);
	g_test_add_func("/sim/link/events", test_events);
	return g_test_run();
}
