/* Device events of both status code types. */
#include "rig.h"

static void
test_type_2(void)
{
	const Shape shapes[] = {TYPE_2_2, INTERLEAVED, {FALSE, 6, 2, 0, 2, 8}};
	for (guint i = 0; i < G_N_ELEMENTS(shapes); i++) {
		g_autoptr(Rig) rig = rig_new(shapes[i]);
		rig_operate(rig);
		for (guint k = 0; k < 7; k++)
			device_raise(rig->device, k % 2 == 0 ? 0xE4 : 0xA4, 0x4210 + k);
		rig_steps(rig, 100);
		g_assert_cmpstr(rig->events->str, ==,
				"E4:4210 A4:4211 E4:4212 A4:4213 E4:4214 A4:4215 E4:4216 ");
		g_assert_false(rig->device->flag);
	}
}

static void
test_type_1(void)
{
	g_autoptr(Rig) rig = rig_new(V1_0_SHORT);
	rig_operate(rig);
	device_raise(rig->device, 0, 0x1F);
	device_raise(rig->device, 0, 0x04);
	rig_steps(rig, 10);
	g_assert_cmpstr(rig->events->str, ==, "54:FF80 64:FF80 74:6320 74:FF80 74:FF10 74:6320 ");
	g_assert_true(rig->status->pdin_valid);
}

static void
test_upload_request_is_consumed(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_2);
	rig->device->has_storage = TRUE;
	rig_operate(rig);
	device_raise(rig->device, 0x54, 0xFF91);
	rig_steps(rig, 100);
	g_assert_cmpstr(rig->events->str, ==, "");
	g_assert_false(rig->device->flag);
	g_assert_cmpuint(rig->device->request->len, ==, 0);
}

static void
test_device_cannot_pose_as_port(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_2);
	device_raise(rig->device, 0xFC, 0x1800);
	rig_operate(rig);
	rig_steps(rig, 10);
	g_assert_cmpstr(rig->events->str, ==, "F4:1800 ");
}

static void
test_none_lost_or_doubled(void)
{
	for (guint i = 0; i < 120; i++) {
		g_autoptr(Rig) rig = rig_new(TYPE_2_2);
		rig_operate(rig);
		device_raise(rig->device, 0xF4, 0x7710);
		rig_step(rig);
		device_raise(rig->device, 0xB4, 0x7710);
		rig_steps(rig, i / 4);
		*(i % 2 == 0 ? &rig->lose_requests : &rig->lose_replies) = 1 + i / 2 % 2;
		rig_steps(rig, 30);
		device_raise(rig->device, 0xB4, 0x7710);
		rig_steps(rig, 30);
		g_assert_cmpstr(rig->events->str, ==, "F4:7710 B4:7710 B4:7710 ");
	}
}

static void
test_storm(void)
{
	g_autoptr(Rig) rig = rig_new(TYPE_2_5);
	rig->device->storm = TRUE;
	device_set(rig->device, 0x12, 0, "name", 4);
	rig_operate(rig);
	rig_begin_isdu(rig, 0x12, 0, NULL);
	rig_steps(rig, 2 * (3 + 6));
	g_assert_false(rig->isdu_open);
	g_assert_cmpmem(rig->isdu.data, rig->isdu.length, "name", 4);

	rig_set_output(rig, "55", TRUE);
	rig_steps(rig, 2);
	g_assert_true(rig->device->out_valid);

	/* nor does a slow ISDU hold the events up */
	rig->device->busy = ENDLESS;
	rig_begin_isdu(rig, 0x12, 0, NULL);
	rig_steps(rig, 450);
	g_assert_cmpuint(rig->events->len / strlen("54:1800 "), >=, 60);
	for (guint i = 0; i < 60; i++) {
		g_autofree char *expected = g_strdup_printf("54:18%02X ", i);
		g_assert_true(g_str_has_prefix(rig->events->str + i * strlen(expected), expected));
	}
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/events/type-2", test_type_2);
	g_test_add_func("/master/events/type-1", test_type_1);
	g_test_add_func("/master/events/upload-request-is-consumed",
			test_upload_request_is_consumed);
	g_test_add_func("/master/events/device-cannot-pose-as-port",
			test_device_cannot_pose_as_port);
	g_test_add_func("/master/events/none-lost-or-doubled", test_none_lost_or_doubled);
	g_test_add_func("/master/events/storm", test_storm);
	return g_test_run();
}
