/* Validation, the compatibility write, the hold, and life after a rejection. */
#include "rig.h"

static void
reach_verdict(Rig *rig)
{
	rig_start(rig);
	RUN_UNTIL(rig, rig->status->pdin_valid || rig->status->state == TW_MASTER_REJECTED,
		  2 * TW_S);
}

static void
test_validation(void)
{
	static const struct {
		TwValidation level;
		gboolean legacy;
		guint16 vendor_id;
		guint32 device_id;
		TwRejection expected;
		const char *events;
	} cases[] = {
	    {TW_VALIDATION_NONE, FALSE, 1, 1, TW_REJECTION_NONE, ""},
	    {TW_VALIDATION_NONE, TRUE, 1, 1, TW_REJECTION_NONE, ""},
	    {TW_VALIDATION_V1_0, TRUE, DEVICE_VENDOR, DEVICE_ID, TW_REJECTION_NONE, ""},
	    {TW_VALIDATION_V1_0, TRUE, DEVICE_VENDOR, 1, TW_REJECTION_DEVICE_ID, "FC:1803 "},
	    {TW_VALIDATION_V1_0, FALSE, DEVICE_VENDOR, DEVICE_ID, TW_REJECTION_REVISION,
	     "FC:6001 "},
	    {TW_VALIDATION_V1_1, FALSE, DEVICE_VENDOR, DEVICE_ID, TW_REJECTION_NONE, ""},
	    {TW_VALIDATION_V1_1, FALSE, 0, 0, TW_REJECTION_NONE, ""},
	    {TW_VALIDATION_V1_1, TRUE, 0, 0, TW_REJECTION_REVISION, "FC:6001 "},
	    {TW_VALIDATION_V1_1, FALSE, 1, DEVICE_ID, TW_REJECTION_VENDOR_ID, "FC:1802 "},
	    {TW_VALIDATION_V1_1, FALSE, DEVICE_VENDOR, 1, TW_REJECTION_DEVICE_ID, "FC:1803 "},
	    {TW_VALIDATION_BACKUP_RESTORE, FALSE, 0, 0, TW_REJECTION_VENDOR_ID, "FC:1802 "},
	    {TW_VALIDATION_BACKUP_RESTORE, TRUE, DEVICE_VENDOR, DEVICE_ID, TW_REJECTION_REVISION,
	     "FC:6001 "},
	    {TW_VALIDATION_RESTORE, FALSE, DEVICE_VENDOR, 1, TW_REJECTION_DEVICE_ID, "FC:1803 "},
	};
	for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(Rig) rig = rig_new(cases[i].legacy ? V1_0_SHORT : TYPE_2_5);
		gboolean admitted = cases[i].expected == TW_REJECTION_NONE;
		rig->config =
		    (TwMasterConfig){cases[i].level, cases[i].vendor_id, cases[i].device_id};
		reach_verdict(rig);
		rig_set_output(rig, "FF", TRUE);

		/* it stays so through the repeated checks */
		for (gint64 end = rig->now + 5 * TW_S; rig->now < end; rig_step(rig)) {
			g_assert_cmpint(rig->status->rejection, ==, cases[i].expected);
			g_assert_cmpint(rig->status->pdin_valid, ==, admitted);
			g_assert_cmpint(rig->device->mode == DEVICE_OPERATE, ==, admitted);
		}
		g_assert_cmpint(rig->device->out_valid, ==, admitted);
		g_assert_cmphex(rig->status->device_id, ==, DEVICE_ID);
		g_assert_cmpuint(rig->status->connection, ==, 1);
		g_assert_cmpstr(rig->events->str, ==, cases[i].events);
	}
}

static void
test_compatible_device_id(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_2);
	rig->config.validation = TW_VALIDATION_V1_1;
	rig->config.device_id = rig->device->older_id = 0x123456;
	rig_operate(rig);
	g_assert_cmphex(rig->status->device_id, ==, 0x123456);
	ASSERT_CONTAINS(rig->trace, " 56;2D|20 06 96;2D|A2 00;");
	g_assert_cmphex(rig->device->written[4], ==, 0x11);
}

static void
test_compatible_revision(void)
{
	/* as V1.0, these lengths mean another M-sequence type */
	g_autoptr(Rig) rig = rig_new((Shape){.in = 2, .out = 2, .type = 1, .od = 2});
	rig->config.validation = TW_VALIDATION_V1_0;
	rig->device->can_be_legacy = TRUE;
	rig_operate(rig);
	g_assert_cmphex(rig->status->revision, ==, 0x10);
	g_assert_cmpuint(rig->status->retries, ==, 0);
}

static void
test_cycle_time_too_short(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_2);
	rig->device->page[2] = 0x17;
	rig->config.cycle_us = 2200;
	reach_verdict(rig);
	g_assert_cmpint(rig->status->rejection, ==, TW_REJECTION_CYCLE_TIME);
	g_assert_cmpuint(rig->status->min_cycle_us, ==, 2300);

	rig->config.cycle_us = 2300;
	rig_operate(rig);
	g_assert_cmpstr(rig->events->str, ==, "FC:6000 BC:6000 ");
}

static void
test_sequence_fits_no_cycle(void)
{
	g_autoptr(Rig) rig = rig_new((Shape){FALSE, 7, 32, 32, 2, 32});
	rig->device->rate = TW_RATE_COM1;
	reach_verdict(rig);
	g_assert_cmpint(rig->status->rejection, ==, TW_REJECTION_CYCLE_TIME);
}

static void
test_passing_fault(void)
{
	static const guint8 faults[][2] = {{2, 0xC0}, {3, 0x05}, {5, 0x80}};
	for (guint i = 0; i < 2 * G_N_ELEMENTS(faults); i++) {
		const guint8 *fault = faults[i / 2];
		gboolean legacy = i % 2 == 1 && fault[0] != 3;
		g_autoptr(Rig) rig = rig_new(legacy ? V1_0_SHORT : TYPE_2_5);
		guint8 right = rig->device->page[fault[0]];
		rig->device->page[fault[0]] = fault[1];
		reach_verdict(rig);
		g_assert_cmpint(rig->status->rejection, ==, TW_REJECTION_PARAMETERS);
		rig_set_output(rig, "FF", TRUE);

		rig->device->page[fault[0]] = right;
		RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
		rig_steps(rig, 10);
		g_assert_cmpstr(rig->events->str, ==, "FC:1801 BC:1801 ");
		g_assert_cmpint(rig->status->rejection, ==, TW_REJECTION_NONE);
		g_assert_cmpuint(rig->status->connection, >, 1);
		g_assert_false(rig->device->out_valid);
	}
}

/* Noise that keeps the checksum right, on each read of the page in turn. */
static void
test_misread_page(void)
{
	for (guint step = 2; step < 23; step++) {
		g_autoptr(Rig) rig = rig_new(TYPE_2_2);
		rig_start(rig);
		rig_steps(rig, step);
		g_assert_true(rig_send(rig));
		guint8 *octet = &rig->device->page[rig->message.octets[0] & 0x1F];
		*octet ^= 0x0F;
		rig_answer(rig);
		*octet ^= 0x0F;
		RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
		g_assert_cmphex(rig->status->vendor_id, ==, DEVICE_VENDOR);
		g_assert_cmphex(rig->status->device_id, ==, DEVICE_ID);
		g_assert_cmphex(rig->status->revision, ==, 0x11);
		g_assert_cmpuint(rig->status->min_cycle_us, ==, 0);
		g_assert_cmpstr(rig->events->str, ==, "");
	}
}

static void
test_parked_device(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_2);
	rig->device->page[3] |= 0x20;
	rig->config.validation = TW_VALIDATION_V1_1;
	rig->config.vendor_id = 1;
	device_set(rig->device, 0x12, 0, "name", 4);
	reach_verdict(rig);
	g_assert_cmpint(rig->device->mode, ==, DEVICE_PREOPERATE);

	/* no request fails over a repeated check, and requests do not put the check off */
	for (gint64 end = rig->now + 2 * TW_S; rig->now < end;) {
		g_assert_cmphex(rig_isdu(rig, 0x12, 0, NULL), ==, 0);
		g_assert_cmpmem(rig->isdu.data, rig->isdu.length, "name", 4);
	}
	ASSERT_CONTAINS(rig->trace, " 97 00 00 00 00 00 00 00;");

	rig->device->unplugged = TRUE;
	RUN_UNTIL(rig, rig->status->state == TW_MASTER_SEARCHING, 50 * TW_MS);
	g_assert_cmpstr(rig->events->str, ==, "FC:1802 BC:1802 FC:1800 ");
	tw_master_stop(rig->master);
	g_assert_cmpstr(rig->events->str, ==, "FC:1802 BC:1802 FC:1800 BC:1800 ");
}

static void
test_parked_legacy_device(void)
{
	g_autoptr(Rig) rig = rig_new(V1_0_SHORT);
	rig->config.validation = TW_VALIDATION_V1_1;
	reach_verdict(rig);
	g_assert_false(tw_master_start_isdu(rig->master, &(TwMasterIsdu){.index = 0x12}));
	g_assert_cmphex(rig_isdu(rig, 0, 5, NULL), ==, 0);
	assert_hex(rig->isdu.data, rig->isdu.length, "10");
	rig->device->unplugged = TRUE;
	RUN_UNTIL(rig, rig->status->state == TW_MASTER_SEARCHING, 50 * TW_MS);
}

static void
test_hold(void)
{
	const Shape shapes[] = {TYPE_2_5, V1_0_SHORT, V1_0_LONG};
	for (guint i = 0; i < G_N_ELEMENTS(shapes); i++) {
		g_autoptr(Rig) rig = rig_new(shapes[i]);
		rig->config.hold = TRUE;
		rig->device->in[0] = 7;
		device_set(rig->device, 0x12, 0, "name", 4);
		rig_start(rig);
		for (guint connection = 1; connection <= 2; connection++) {
			RUN_UNTIL(rig, rig->status->held, TW_S);
			rig_set_output(rig, "FF", TRUE);
			g_assert_cmphex(rig_isdu(rig, 0x12, 0, NULL), ==, 0);
			rig_steps(rig, 50);
			g_assert_cmpint(rig->status->state, ==, TW_MASTER_PREOPERATE);
			g_assert_false(rig->status->pdin_valid || rig->device->out_valid);
			g_assert_cmphex(rig->status->pdin[0] | rig->device->out[0], ==, 0);

			rig_begin_isdu(rig, 0x12, 0, NULL);
			rig_step(rig);
			tw_master_release(rig->master);
			RUN_UNTIL(rig,
				  rig->status->pdin_valid && rig->device->out_valid &&
				      !rig->isdu_open,
				  TW_S);
			g_assert_cmphex(rig->isdu.error, ==, 0);
			g_assert_false(rig->status->held);
			device_power_cycle(rig->device);
		}
	}
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/system/validation", test_validation);
	g_test_add_func("/master/system/compatible-device-id", test_compatible_device_id);
	g_test_add_func("/master/system/compatible-revision", test_compatible_revision);
	g_test_add_func("/master/system/cycle-time-too-short", test_cycle_time_too_short);
	g_test_add_func("/master/system/sequence-fits-no-cycle", test_sequence_fits_no_cycle);
	g_test_add_func("/master/system/passing-fault", test_passing_fault);
	g_test_add_func("/master/system/misread-page", test_misread_page);
	g_test_add_func("/master/system/parked-device", test_parked_device);
	g_test_add_func("/master/system/parked-legacy-device", test_parked_legacy_device);
	g_test_add_func("/master/system/hold", test_hold);
	return g_test_run();
}
