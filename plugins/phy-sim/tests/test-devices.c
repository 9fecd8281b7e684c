/* Devices built from IODDs, and the cable to them. */
#include "channel.h"
#include "driver.h"
#include "item.h"

static void
enter_preoperate(Driver *driver, SimUnit *unit)
{
	static const guint od[] = {1, 2, 8, 32};
	const SimDescription *description = &unit->model->description;
	guint code = description->capability >> 4 & 3;
	*driver = (Driver){unit->device, description->rate, .od = 1};
	sim_device_wake_up(unit->device, 0);
	write_octet(driver, 0x20, description->revision == TW_REVISION_1_0 ? 0x99 : 0x9A);
	use_type(driver, code != 0, od[code], 0, 0);
}

static void
check_inputs(const SimModel *model, TwSelection *selection, const SimProcessData *pd)
{
	g_autoptr(TwLayout) layout = tw_layout_new_pdin(selection);
	g_autoptr(GError) error = NULL;
	TwValue values[TW_ITEMS_MAX];
	if (layout == NULL)
		return;
	tw_layout_decode(layout, pd->in, pd->in_length, values, &error);
	g_assert_no_error(error);
	for (guint i = 0; i < layout->type->count; i++) {
		const TwItem *item = values[i].item;
		double raw = sim_item_to_number(item, values[i].raw);
		gboolean allowed = item->allowed[0] == NULL;
		for (const TwRange *const *each = item->allowed; *each != NULL; each++) {
			SimRange range = sim_item_to_range(item, *each);
			allowed |= raw >= range.low && raw <= range.high;
		}
		if (!allowed || values[i].marker != NULL)
			g_test_fail_printf("%s: %s is %g", model->iodd->info->source, item->key,
					   raw);
	}
}

/* Every variable reads as its default, takes that back, and survives a backup. */
static void
check_parameters(SimUnit *unit)
{
	TwIodd *iodd = unit->model->iodd;
	Driver driver;
	if (unit->model->description.revision == TW_REVISION_1_0 || !iodd->isdu)
		return;
	enter_preoperate(&driver, unit);
	for (const TwVariable *const *each = iodd->variables; *each != NULL; each++) {
		const TwVariable *variable = *each;
		guint8 data[TW_ISDU_MAX];
		guint length;
		if (variable->index <= 3 || !(variable->rights & TW_RIGHT_READ))
			continue;
		g_assert_cmphex(read_index(&driver, variable->index, 0, data, &length), ==, 0);
		if (variable->has_default && !variable->standard)
			g_assert_cmpmem(data, length, variable->default_octets,
					variable->default_length);
		g_assert_cmphex(write_index(&driver, variable->index, 0, data, length), ==,
				variable->rights & TW_RIGHT_WRITE ? 0 : 0x8023);
	}
	if (!iodd->data_storage)
		return;
	g_autoptr(GByteArray) backup = back_up(&driver);
	g_assert_cmpuint(backup->len, <=, 2048);
	write_back(&driver, backup);
}

static void
check_model(SimModel *model)
{
	g_autoptr(SimUnit) unit = sim_unit_new(model, 1);
	g_autoptr(TwSelection) selection = tw_selection_new(model->iodd);
	SimProcessData *pd = sim_device_get_process_data(unit->device);
	for (gint64 time = 0; time < 40 * TW_S; time += 500 * TW_MS) {
		if (model->builtin != NULL) {
			model->builtin->step(&unit->process, unit->device, time);
			memcpy(pd->in, unit->process.in, sizeof pd->in);
		} else {
			sim_signals_apply(model->signals, unit->device, time);
		}
		check_inputs(model, selection, pd);
	}
	check_parameters(unit);
}

static void
test_builtins(void)
{
	for (const SimBuiltin *builtin = sim_builtins; builtin->name != NULL; builtin++) {
		g_autoptr(GError) error = NULL;
		g_autoptr(SimModel) model = sim_model_new_builtin(builtin, &error);
		g_assert_no_error(error);
		g_assert_cmpstr(model->iodd->warnings[0], ==, NULL);
		check_model(model);
		g_autoptr(SimModel) plain = sim_model_new(model->iodd, &error);
		g_assert_no_error(error);
		check_model(plain);
	}
}

static void
test_vendors(void)
{
	g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "shared", "iodd", NULL);
	g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
	if (files == NULL) {
		g_test_skip("../shared is missing");
		return;
	}
	guint count = 0;
	for (const char *name; (name = g_dir_read_name(files)) != NULL;) {
		if (!g_regex_match_simple("(?<!-de|-zh)\\.xml$|\\.zip$", name, G_REGEX_CASELESS, 0))
			continue;
		g_autofree char *path = g_build_filename(folder, name, NULL);
		g_autoptr(GError) error = NULL;
		g_autoptr(SimModel) model = sim_model_new_from_file(path, &error);
		g_assert_no_error(error);
		g_test_message("%s", name);
		check_model(model);
		count++;
	}
	g_assert_cmpuint(count, >=, 41);
}

static void
test_selected_layout(void)
{
	g_autofree char *path = g_test_build_filename(G_TEST_DIST, "plugins", "phy-sim", "tests",
						      "two-layouts.xml", NULL);
	g_autoptr(GError) error = NULL;
	g_autoptr(SimModel) model = sim_model_new_from_file(path, &error);
	g_assert_no_error(error);
	g_autoptr(SimUnit) unit = sim_unit_new(model, 1);
	g_autoptr(TwSelection) selection = tw_selection_new(model->iodd);
	const SimProcessData *pd = sim_device_get_process_data(unit->device);
	for (guint8 layout = 0; layout < 2; layout++) {
		sim_device_set_parameter(unit->device, 64, &layout, 1);
		g_assert_true(tw_selection_update(&selection, 64, &layout, 1, NULL));
		sim_signals_apply(model->signals, unit->device, 0);
		check_inputs(model, selection, pd);
		guint8 before = pd->in[0];
		sim_signals_apply(model->signals, unit->device, 5 * TW_S);
		g_assert_cmpuint(pd->in[0], !=, before);
	}
}

static void
test_scale_item(void)
{
	g_autoptr(SimModel) builtin = sim_model_new_builtin(sim_builtin_find("distance"), NULL);
	g_autoptr(SimModel) model = sim_model_new(builtin->iodd, NULL);
	g_autoptr(SimUnit) unit = sim_unit_new(model, 1);
	const SimProcessData *pd = sim_device_get_process_data(unit->device);
	guint levels = 0;
	for (gint64 time = 0; time < 10 * TW_S; time += TW_S) {
		sim_signals_apply(model->signals, unit->device, time);
		g_assert_cmphex(pd->in[2], ==, (guint8)-3);
		levels |= 1 << pd->in[3];
	}
	g_assert_cmphex(levels, ==, 3);
}

/* Returns whether a master would take the reply. */
static gboolean
poll_channel(SimChannel *channel, const char *hex, guint length, TwPhyReply *reply, gint64 *now)
{
	TwPhyMessage message = {TW_RATE_COM3, .reply_length = length};
	message.length = parse_hex(hex, message.octets);
	*now += TW_MS;
	sim_channel_send(channel, &message, *now);
	g_assert_cmpint(sim_channel_receive(channel, reply, *now), ==, TW_PHY_PENDING);
	g_assert_cmpint(reply->ask_at - *now, >, (message.length + length) * 47700);
	return sim_channel_receive(channel, reply, reply->ask_at) == TW_PHY_DONE &&
	       reply->length == length &&
	       (reply->octets[length - 1] & 0x3F) ==
		   sim_checksum(reply->octets, length, length - 1);
}

static void
test_damage_never_passes(gconstpointer name)
{
	g_autoptr(SimModel) model = sim_model_new_builtin(sim_builtin_find("counter"), NULL);
	SimChannel channel;
	TwPhyReply reply;
	gint64 now = 0;
	sim_channel_init(&channel, 1, sim_unit_new(model, 1));
	sim_channel_configure(&channel, &(TwPhyConfig){TW_PORT_MODE_IOLINK, .power = TRUE});
	sim_channel_wake_up(&channel, now);
	g_assert_true(poll_channel(&channel, "20 06 99", 1, &reply, &now));
	SimControls controls = channel.controls;
	controls.fault = sim_fault_find(name, NULL);
	sim_channel_control(&channel, &controls);

	guint retries = 0;
	guint longest = 0;
	for (guint count = 1; count < 60000; count++) {
		guint failures = 0;
		while (!poll_channel(&channel, "F1 94", 4, &reply, &now))
			failures++;
		g_assert_cmpuint(reply.octets[1] << 8 | reply.octets[2], ==, count);
		retries += failures;
		longest = MAX(longest, failures);
	}
	g_assert_cmpuint(retries, >, 3000);
	g_assert_cmpint(longest > 2, ==, strcmp(name, "heavy-noise") == 0);
	sim_channel_clear(&channel);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/sim/devices/builtins", test_builtins);
	g_test_add_func("/sim/devices/vendors", test_vendors);
	g_test_add_func("/sim/devices/selected-layout", test_selected_layout);
	g_test_add_func("/sim/devices/scale-item", test_scale_item);
	g_test_add_data_func("/sim/wire/noise", "noise", test_damage_never_passes);
	g_test_add_data_func("/sim/wire/heavy-noise", "heavy-noise", test_damage_never_passes);
	g_test_add_data_func("/sim/wire/lost-octets", "lost-octets", test_damage_never_passes);
	return g_test_run();
}
