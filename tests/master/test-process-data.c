/* Process data and its validity, in both directions. */
#include "rig.h"

static void
test_every_type(void)
{
	g_autoptr(GArray) shapes = all_shapes();
	guint8 pattern[TW_PD_MAX];
	for (guint i = 0; i < TW_PD_MAX; i++)
		pattern[i] = 0x81 + i;

	for (guint i = 0; i < shapes->len; i++) {
		Shape shape = g_array_index(shapes, Shape, i);
		g_autoptr(Rig) rig = rig_new(shape);
		g_string_free(g_steal_pointer(&rig->trace), TRUE);
		memcpy(rig->device->in, pattern, TW_PD_MAX);
		rig_operate(rig);
		tw_master_set_output(rig->master, pattern, TRUE);
		RUN_UNTIL(rig, rig->status->pdout_valid || shape.out == 0, TW_S);
		g_assert_cmpmem(rig->status->pdin, rig->status->pdin_length, pattern, shape.in);
		g_assert_cmpmem(rig->status->pdout, rig->status->pdout_length, pattern, shape.out);
		g_assert_cmpmem(rig->device->out, shape.out, pattern, shape.out);
		g_assert_cmpint(rig->device->out_valid, ==, shape.out > 0);
		g_assert_cmpuint(rig->status->retries + rig->status->overruns, ==, 0);
	}
}

static void
test_invalid_inputs(void)
{
	const Shape shapes[] = {TYPE_2_5, INTERLEAVED, V1_0_SHORT, V1_0_LONG};
	for (guint i = 0; i < 40 * G_N_ELEMENTS(shapes); i++) {
		g_autoptr(Rig) rig = rig_new(shapes[i / 40]);
		rig->device->storm = i % 2 == 1;
		memset(rig->device->in, 1, TW_PD_MAX);
		rig_operate(rig);
		rig_steps(rig, i % 40 / 2);

		memset(rig->device->in, 0xBB, TW_PD_MAX);
		rig->device->in_invalid = TRUE;
		for (guint step = 0; step < 40; step++) {
			rig_step(rig);
			g_assert_true(!rig->status->pdin_valid || rig->status->pdin[0] == 1);
			g_assert_true(!rig->status->pdin_valid ||
				      (shapes[i / 40].legacy && step < 12));
		}

		memset(rig->device->in, 2, TW_PD_MAX);
		rig->device->in_invalid = FALSE;
		RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
		g_assert_cmphex(rig->status->pdin[0], ==, 2);
	}
}

static void
only_55_is_valid(Device *device, gpointer data)
{
	g_assert_true(!device->out_valid || device->out[0] == 0x55);
}

static void
test_order_of_data_and_command(void)
{
	for (guint i = 0; i < 4; i++) {
		g_autoptr(Rig) rig = rig_new(i < 2 ? TYPE_2_5 : INTERLEAVED);
		rig->device->command_first = i % 2 == 1;
		rig->device->watch = only_55_is_valid;
		rig_operate(rig);
		for (guint pause = 0; pause < 25; pause++) {
			rig_set_output(rig, "55", TRUE);
			RUN_UNTIL(rig, rig->status->pdout_valid, TW_S);
			g_assert_true(rig->device->out_valid);
			rig_set_output(rig, "AA", FALSE);
			RUN_UNTIL(rig, !rig->status->pdout_valid, TW_S);
			g_assert_false(rig->device->out_valid);
			rig_steps(rig, pause);
		}
		g_assert_cmphex(rig->device->out[0], ==, 0xAA);
	}
}

static Rig *
drive(Shape shape)
{
	Rig *rig = rig_new(shape);
	rig_operate(rig);
	rig_set_output(rig, "55", TRUE);
	RUN_UNTIL(rig, rig->status->pdout_valid, TW_S);
	return rig;
}

static void
test_retry_carries_present_outputs(void)
{
	g_autoptr(Rig) rig = drive(TYPE_2_5);
	rig->lose_requests = 1;
	rig_step(rig);
	rig_set_output(rig, "66", TRUE);
	rig_step(rig);
	g_assert_cmphex(rig->device->out[0], ==, 0x66);
}

static void
test_off_waits_for_nothing(void)
{
	for (guint i = 0; i < 120; i++) {
		gboolean interleaved = i % 2 == 1;
		guint failures = i / 2 % 3;
		g_autoptr(Rig) rig = drive(interleaved ? INTERLEAVED : TYPE_2_5);
		device_set(rig->device, 0x40, 0, "0123456789", 10);
		rig->device->storm = TRUE;
		rig_begin_isdu(rig, 0x40, 0, NULL);
		rig_steps(rig, i / 6);
		rig->lose_replies = failures;
		rig_steps(rig, failures);

		rig_set_output(rig, "00", FALSE);
		rig_steps(rig, interleaved && failures == 0 ? 2 : 1);
		g_assert_false(rig->device->out_valid);
		RUN_UNTIL(rig, !rig->isdu_open, TW_S);
		g_assert_cmpmem(rig->isdu.data, rig->isdu.length, "0123456789", 10);
	}
}

static void
test_unanswered_commands(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_5);
	rig_operate(rig);
	rig_set_output(rig, "55", TRUE);
	rig_step(rig);
	rig->lose_replies = 1;
	rig_step(rig);
	g_assert_true(rig->device->out_valid);
	g_assert_false(rig->status->pdout_valid);
	rig_set_output(rig, "00", FALSE);
	rig_step(rig);
	g_assert_false(rig->device->out_valid);

	rig_set_output(rig, "55", TRUE);
	rig_steps(rig, 2);
	rig_set_output(rig, "00", FALSE);
	rig->lose_replies = 1;
	rig_step(rig);
	rig_set_output(rig, "66", TRUE);
	rig_steps(rig, 3);
	g_assert_true(rig->device->out_valid && rig->status->pdout_valid);
	g_assert_cmphex(rig->device->out[0], ==, 0x66);
}

/* The device may have taken a 98 whose answer is lost, or still on its way. */
static void
test_off_overtakes_on(void)
{
	g_autoptr(Rig) rig = drive(TYPE_2_5);
	rig->device->watch = only_55_is_valid;
	for (guint lost = 0; lost <= 1; lost++) {
		rig_set_output(rig, "AA", FALSE);
		rig_step(rig);
		rig_set_output(rig, "55", TRUE);
		rig_step(rig);
		g_assert_true(rig_send(rig));
		rig_set_output(rig, "AA", FALSE);
		rig->lose_replies = lost;
		rig_answer(rig);
		g_assert_true(rig->device->out_valid);
		rig_step(rig);
		g_assert_false(rig->device->out_valid || rig->status->pdout_valid);
	}
}

/* A stop ends all traffic as soon as the fail-safe counts as delivered. */
static void
test_delivered_means_held(void)
{
	static const guint8 zeros[TW_PD_MAX];
	for (guint i = 0; i < 160; i++) {
		gboolean valid = i / 2 % 2 == 1;
		g_autoptr(Rig) rig = rig_new(i % 2 == 1 ? INTERLEAVED : TYPE_2_5);
		rig_operate(rig);
		tw_master_set_output(rig->master, zeros, valid);
		RUN_UNTIL(rig, tw_master_has_delivered(rig->master, zeros, valid), TW_S);

		rig_set_output(rig, "55", TRUE);
		rig_steps(rig, i / 8);
		g_assert_true(rig_send(rig));
		gboolean settled = tw_master_has_delivered(rig->master, zeros, valid);
		rig->lose_replies = i / 4 % 2;
		rig_answer(rig);
		if (!settled) {
			tw_master_set_output(rig->master, zeros, valid);
			RUN_UNTIL(rig, tw_master_has_delivered(rig->master, zeros, valid), TW_S);
		}
		g_assert_cmphex(rig->device->out[0], ==, 0);
		g_assert_cmpint(rig->device->out_valid, ==, valid);
	}
}

static void
test_command_is_restated(void)
{
	g_autoptr(Rig) rig = drive(TYPE_2_5);
	rig->device->busy = ENDLESS;
	rig_begin_isdu(rig, 0x40, 0, NULL);
	rig->device->out_valid = FALSE;
	RUN_UNTIL(rig, rig->device->out_valid, 110 * TW_MS);

	rig_set_output(rig, "00", FALSE);
	rig_step(rig);
	rig->device->out_valid = TRUE;
	RUN_UNTIL(rig, !rig->device->out_valid, 110 * TW_MS);
}

static void
test_new_connection_starts_off(void)
{
	g_autoptr(Rig) rig = drive(TYPE_2_5);
	device_power_cycle(rig->device);
	RUN_UNTIL(rig, !rig->status->pdout_valid, TW_S);
	rig_set_output(rig, "55", TRUE); /* meant for the device that has gone */
	rig_run(rig, TW_S);
	g_assert_true(rig->status->pdin_valid);
	g_assert_false(rig->device->out_valid || rig->status->pdout_valid);
	g_assert_cmphex(rig->device->out[0], ==, 0);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/process-data/every-type", test_every_type);
	g_test_add_func("/master/process-data/invalid-inputs", test_invalid_inputs);
	g_test_add_func("/master/process-data/order-of-data-and-command",
			test_order_of_data_and_command);
	g_test_add_func("/master/process-data/retry-carries-present-outputs",
			test_retry_carries_present_outputs);
	g_test_add_func("/master/process-data/off-waits-for-nothing", test_off_waits_for_nothing);
	g_test_add_func("/master/process-data/unanswered-commands", test_unanswered_commands);
	g_test_add_func("/master/process-data/command-is-restated", test_command_is_restated);
	g_test_add_func("/master/process-data/new-connection-starts-off",
			test_new_connection_starts_off);
	g_test_add_func("/master/process-data/off-overtakes-on", test_off_overtakes_on);
	g_test_add_func("/master/process-data/delivered-means-held", test_delivered_means_held);
	return g_test_run();
}
