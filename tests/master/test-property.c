/* Random devices under random faults. Whatever happens, what is marked valid is right and current,
 * an ISDU that succeeds carries the right data, and the port recovers.
 *
 * Noise flips up to three bits of a message, which is what parity and checksum are sure to catch.
 */
#include "rig.h"

#define DEVICES 600
#define STEPS	2500
#define HISTORY 1024 /* steps; more than any value may live */

typedef struct {
	guint8 octets[TW_PD_MAX];
	gboolean valid;
} Value;

typedef struct {
	GRand *rand;
	Rig *rig;
	guint fault_percent;
	guint step;
	Value inputs[HISTORY]; /* what the device and the host had at each step */
	Value outputs[HISTORY];
	Value output;
	guint since_off; /* messages that reached the device since the host switched off */
	guint32 connection;
	guint8 parameter[TW_ISDU_MAX];
	guint parameter_length;
	gboolean isdu_begun;
} World;

static struct {
	guint inputs, outputs, isdus, failed_isdus, losses;
} seen;

static guint
pick(World *world, guint count)
{
	return g_rand_int_range(world->rand, 0, count);
}

static void
fill(World *world, guint8 *octets, gsize length)
{
	for (gsize i = 0; i < length; i++)
		octets[i] = g_rand_int(world->rand);
}

/* Returns the new length: 0 for silence or a parity error. */
static gsize
disturb(World *world, guint8 *octets, gsize length, gboolean to_device)
{
	if (length == 0 || pick(world, 100) >= world->fault_percent)
		return length;
	guint at = pick(world, length);
	switch (pick(world, 4)) {
	case 0:
		return 0;
	case 1:
		/* A write that lacks its MC can pass for a sound read. No master can prevent that.
		 */
		at = to_device ? MAX(at, 1) : at;
		memmove(octets + at, octets + at + 1, length - at - 1);
		return length - 1;
	case 2: /* with its parity bit */
		octets[at] ^= 1 << pick(world, 8);
		return length;
	default:
		octets[at] ^= 1 << pick(world, 8);
		octets[at] ^= 1 << pick(world, 8);
		return length;
	}
}

/* How many cycles it takes to move all process data once. */
static guint
round_cycles(const Device *device)
{
	const Shape *shape = &device->shape;
	return device_is_interleaved(device) ? 2 * ((shape->in + 1) / 2 + (shape->out + 1) / 2) : 1;
}

static gboolean
was_valid(World *world, const Value *history, guint max_age, const guint8 *octets, gsize length)
{
	g_assert_cmpuint(max_age, <, HISTORY);
	for (guint age = 0; age <= MIN(max_age, world->step); age++) {
		const Value *value = &history[(world->step - age) % HISTORY];
		if (value->valid && memcmp(value->octets, octets, length) == 0)
			return TRUE;
	}
	return FALSE;
}

/* Each M-sequence may take three tries. */
static void
check_outputs(Device *device, gpointer data)
{
	World *world = data;
	if (!device->out_valid)
		return;
	seen.outputs++;
	g_assert_true(was_valid(world, world->outputs, 3 * 2 * round_cycles(device), device->out,
				device->shape.out));
}

static gsize
exchange(Rig *rig, guint8 *reply)
{
	World *world = rig->data;
	Device *device = rig->device;
	TwPhyMessage message = rig->message;
	gsize length = disturb(world, message.octets, message.length, TRUE);
	length = device_exchange(device, message.rate, message.octets, length, reply);

	if (length > 0 && device->out_valid) {
		gboolean interleaved = device_is_interleaved(device);
		g_assert_true(world->output.valid || (interleaved && ++world->since_off < 2));
		if (!interleaved)
			g_assert_cmpmem(device->out, device->shape.out, world->output.octets,
					device->shape.out);
	}
	return disturb(world, reply, length, FALSE);
}

static void
check_inputs(World *world)
{
	const TwMasterStatus *status = world->rig->status;
	const Device *device = world->rig->device;
	if (!status->pdin_valid)
		return;
	seen.inputs++;
	/* a V1.0 device's value may wait for two rounds of events, by turns with an ISDU */
	guint cycles = 2 * round_cycles(device) - 1 + (device->shape.legacy ? 24 : 0);
	g_assert_cmpint(status->state, ==, TW_MASTER_OPERATE);
	g_assert_cmpuint(status->pdin_length, ==, device->shape.in);
	g_assert_true(
	    was_valid(world, world->inputs, 3 * cycles - 1, status->pdin, status->pdin_length));
}

static void
check_isdu(World *world)
{
	Rig *rig = world->rig;
	const TwMasterIsdu *isdu = &rig->isdu;
	GBytes *object = device_get(rig->device, isdu->index, isdu->subindex);
	world->isdu_begun = FALSE;
	if (isdu->error != 0) {
		seen.failed_isdus++;
		g_assert_true(isdu->error == TW_ISDU_ERROR_COMMUNICATION ||
			      isdu->error == TW_ISDU_ERROR_CHECKSUM ||
			      isdu->error == TW_ISDU_ERROR_TIMEOUT);
		return;
	}
	seen.isdus++;
	g_assert_cmpmem(isdu->data, isdu->length, world->parameter, world->parameter_length);
	g_assert_cmpmem(isdu->data, isdu->length, g_bytes_get_data(object, NULL),
			g_bytes_get_size(object));
}

static void
begin_isdu(World *world)
{
	Rig *rig = world->rig;
	TwMasterIsdu *isdu = &rig->isdu;
	*isdu = (TwMasterIsdu){.write = pick(world, 2)};
	isdu->index = 0x40 + pick(world, 0x180);
	isdu->subindex = pick(world, 3);
	world->parameter_length = pick(world, pick(world, 2) == 0 ? 20 : TW_ISDU_MAX + 1);
	fill(world, world->parameter, world->parameter_length);
	if (isdu->write) {
		isdu->length = world->parameter_length;
		memcpy(isdu->data, world->parameter, isdu->length);
	}
	device_set(rig->device, isdu->index, isdu->subindex, world->parameter,
		   isdu->write ? 0 : world->parameter_length);
	rig->device->busy = pick(world, 50) == 0 ? ENDLESS : pick(world, 4);
	rig->device->bad_chkpdus = pick(world, 10) == 0;
	world->isdu_begun = rig->isdu_open = tw_master_start_isdu(rig->master, isdu);
}

static void
move_device(World *world)
{
	Device *device = world->rig->device;
	fill(world, device->in, device->shape.in);
	/* a V1.0 device that is invalid only while its status code is frozen can never tell */
	gboolean untold = device->shape.legacy && device->in_invalid && !device->told_invalid;
	/* and one without process data has nothing to call invalid */
	gboolean mute = device->shape.legacy && device->shape.type == 0;
	if (pick(world, device->in_invalid ? 20 : 200) == 0 && !untold && !mute)
		device->in_invalid = !device->in_invalid;
	if (pick(world, 400) == 0)
		device->storm = !device->storm;
	if (pick(world, 100) == 0)
		device_raise(device, 0xE4, 0x4210);
	if (pick(world, device->unplugged ? 10 : 1500) == 0) {
		device->unplugged = !device->unplugged;
		device_power_cycle(device);
	}
	Value *input = &world->inputs[world->step % HISTORY];
	memcpy(input->octets, device->in, TW_PD_MAX);
	input->valid = !device->in_invalid;
}

static void
move_host(World *world)
{
	Rig *rig = world->rig;
	Value *output = &world->output;
	gboolean toggles = pick(world, output->valid ? 150 : 10) == 0;
	if (toggles || pick(world, 3) == 0 || world->connection != rig->status->connection) {
		world->connection = rig->status->connection;
		if (output->valid)
			world->since_off = 0;
		output->valid ^= toggles;
		fill(world, output->octets, rig->device->shape.out);
		tw_master_set_output(rig->master, output->octets, output->valid);
	}
	world->outputs[world->step % HISTORY] = *output;

	if (pick(world, 200) == 0)
		rig->now += pick(world, 50) * TW_MS;
	if (!rig->isdu_open && pick(world, 20) == 0)
		begin_isdu(world);
}

static Shape
pick_shape(World *world, GArray *shapes)
{
	/* most shapes are long, but most of the types are short */
	guint limit = pick(world, 2) == 0 ? pick(world, 4) : TW_PD_MAX;
	for (;;) {
		Shape shape = g_array_index(shapes, Shape, pick(world, shapes->len));
		if (shape.in <= limit && shape.out <= limit)
			return shape;
	}
}

static gboolean
is_working(const Rig *rig)
{
	return !rig->isdu_open && rig->status->pdin_valid && rig->status->pdin_time == rig->now &&
	       (rig->device->shape.out == 0 || rig->device->out_valid);
}

static void
recover(World *world)
{
	Rig *rig = world->rig;
	Device *device = rig->device;
	world->fault_percent = 0;
	world->output.valid = TRUE;
	device->watch = NULL;
	device->unplugged = FALSE;
	device->in_invalid = FALSE;
	device->busy = 0;
	device->storm = FALSE;
	for (gint64 end = rig->now + 120 * TW_S; !is_working(rig); rig_step(rig)) {
		g_assert_cmpint(rig->now, <, end);
		tw_master_set_output(rig->master, world->output.octets, TRUE);
	}
}

static void
live(guint32 seed, GArray *shapes)
{
	g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
	g_autofree World *world = g_new0(World, 1);
	world->rand = rand;
	g_autoptr(Rig) rig = rig_new(pick_shape(world, shapes));
	Device *device = rig->device;
	const Shape *shape = &device->shape;

	world->rig = rig;
	world->fault_percent = pick(world, 8);
	g_string_free(g_steal_pointer(&rig->trace), TRUE);
	rig->exchange = exchange;
	rig->data = world;
	rig->finds_rate = pick(world, 2);
	device->rate = shape->in + shape->out + shape->od > 40 ? TW_RATE_COM2 + pick(world, 2)
							       : TW_RATE_COM1 + pick(world, 3);
	device->page[3] |= shape->legacy ? 0 : pick(world, 4) << 4;
	device->command_first = pick(world, 2);
	device->watch = check_outputs;
	device->watch_data = world;

	rig_start(rig);
	for (; world->step < STEPS; world->step++) {
		move_device(world);
		move_host(world);
		rig_step(rig);
		check_inputs(world);
		if (world->isdu_begun && !rig->isdu_open)
			check_isdu(world);
	}
	recover(world);
	seen.losses += rig->status->lost_connections;
}

static void
test_valid_means_right(void)
{
	g_autoptr(GArray) shapes = all_shapes();
	guint devices = g_test_slow() ? 50 * DEVICES : DEVICES;
	for (guint32 seed = 1; seed <= devices; seed++)
		live(seed, shapes);

	g_test_message("%u valid inputs, %u valid outputs, %u ISDUs, %u failed, %u losses",
		       seen.inputs, seen.outputs, seen.isdus, seen.failed_isdus, seen.losses);
	g_assert_cmpuint(seen.inputs, >, devices * STEPS / 2);
	g_assert_cmpuint(seen.outputs, >, devices * STEPS / 4);
	g_assert_cmpuint(seen.isdus, >, devices * 10);
	g_assert_cmpuint(seen.failed_isdus, >, devices);
	g_assert_cmpuint(seen.losses, >, devices);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/property/valid-means-right", test_valid_means_right);
	return g_test_run();
}
