#include "rig.h"

gsize
parse_hex(const char *text, guint8 *octets)
{
	gsize length = 0;
	for (;; text += 2) {
		text += strspn(text, " ");
		if (!g_ascii_isxdigit(text[0]))
			return length;
		octets[length++] =
		    g_ascii_xdigit_value(text[0]) << 4 | g_ascii_xdigit_value(text[1]);
	}
}

static void
append_hex(GString *text, const guint8 *octets, gsize length)
{
	for (gsize i = 0; i < length; i++)
		g_string_append_printf(text, "%s%02X", i > 0 ? " " : "", octets[i]);
}

void
assert_hex(const guint8 *octets, gsize length, const char *hex)
{
	g_autoptr(GString) text = g_string_new(NULL);
	append_hex(text, octets, length);
	g_assert_cmpstr(text->str, ==, hex);
}

static void
on_event(guint8 qualifier, guint16 code, gpointer data)
{
	Rig *rig = data;
	g_string_append_printf(rig->events, "%02X:%04X ", qualifier, code);
}

static void
on_isdu_done(TwMasterIsdu *isdu, gpointer data)
{
	Rig *rig = data;
	g_assert_true(isdu == &rig->isdu);
	g_assert_true(rig->isdu_open);
	rig->isdu_open = FALSE;
}

static void
on_backup(const guint8 *backup, gsize length, gpointer data)
{
	Rig *rig = data;
	g_assert_null(tw_master_check_backup(backup, length));
	g_clear_pointer(&rig->backup, g_bytes_unref);
	/* not copied: it has to stay as it is */
	rig->backup = g_bytes_new_static(backup, length);
	rig->uploads++;
}

static gsize
exchange(Rig *rig, guint8 *reply)
{
	const TwPhyMessage *message = &rig->message;
	if (rig->lose_requests > 0) {
		rig->lose_requests--;
		return 0;
	}
	gsize length =
	    device_exchange(rig->device, message->rate, message->octets, message->length, reply);
	if (rig->lose_replies == 0)
		return length;
	rig->lose_replies--;
	return 0;
}

Rig *
rig_new(Shape shape)
{
	static const TwMasterHooks hooks = {on_event, on_isdu_done, on_backup};
	Rig *rig = g_new0(Rig, 1);
	rig->master = tw_master_new(&hooks, rig);
	rig->status = tw_master_get_status(rig->master);
	rig->device = device_new(shape);
	rig->now = 1000 * TW_S + 12345;
	rig->exchange = exchange;
	rig->trace = g_string_new(NULL);
	rig->events = g_string_new(NULL);
	rig->config.vendor_id = DEVICE_VENDOR;
	rig->config.device_id = DEVICE_ID;
	return rig;
}

void
rig_free(Rig *rig)
{
	g_clear_pointer(&rig->backup, g_bytes_unref);
	tw_master_free(rig->master);
	device_free(rig->device);
	if (rig->trace != NULL)
		g_string_free(rig->trace, TRUE);
	g_string_free(rig->events, TRUE);
	g_free(rig);
}

void
rig_start(Rig *rig)
{
	tw_master_start(rig->master, &rig->config, rig->now);
}

void
rig_operate(Rig *rig)
{
	rig_start(rig);
	RUN_UNTIL(rig, rig->status->pdin_valid, 20 * TW_S);
}

void
rig_forget(Rig *rig)
{
	g_string_truncate(rig->trace, 0);
	g_string_truncate(rig->events, 0);
}

gboolean
rig_send(Rig *rig)
{
	gint64 due = tw_master_due(rig->master);
	g_assert_cmpint(due, !=, TW_NEVER);
	g_assert_cmpint(tw_master_act(rig->master, due - 1, &rig->message), ==, TW_MASTER_WAIT);
	rig->now = MAX(rig->now, due);
	TwMasterAction action = tw_master_act(rig->master, rig->now, &rig->message);
	g_assert_cmpint(action, !=, TW_MASTER_WAIT);
	g_assert_cmpint(tw_master_due(rig->master), ==, TW_NEVER);
	rig->sent_at = rig->now;
	if (action == TW_MASTER_SEND)
		return TRUE;

	Device *device = rig->device;
	rig->wake_ups++;
	rig->now += rig->finds_rate ? 80 * TW_MS : 80 * TW_US;
	device_wake(device);
	tw_master_woke(rig->master, !rig->finds_rate || !device->unplugged,
		       rig->finds_rate ? device->rate : TW_RATE_NONE, rig->now);
	return FALSE;
}

void
rig_answer(Rig *rig)
{
	const TwPhyMessage *message = &rig->message;
	guint8 reply[TW_MESSAGE_MAX + 1];
	gsize length = rig->exchange(rig, reply);
	if (rig->trace != NULL) {
		append_hex(rig->trace, message->octets, message->length);
		g_string_append_c(rig->trace, ';');
		append_hex(rig->trace, reply, length);
		g_string_append_c(rig->trace, '|');
	}
	rig->now +=
	    tw_rate_duration(message->rate, (message->length + message->reply_length) * 11 + 4);
	tw_master_received(rig->master, reply, length, rig->now);
}

void
rig_step(Rig *rig)
{
	if (rig_send(rig))
		rig_answer(rig);
}

void
rig_steps(Rig *rig, guint count)
{
	for (guint i = 0; i < count; i++)
		rig_step(rig);
}

void
rig_run(Rig *rig, gint64 duration)
{
	for (gint64 end = rig->now + duration; rig->now < end;)
		rig_step(rig);
}

void
rig_set_output(Rig *rig, const char *hex, gboolean valid)
{
	guint8 octets[TW_PD_MAX] = {0};
	parse_hex(hex, octets);
	tw_master_set_output(rig->master, octets, valid);
}

void
rig_begin_isdu(Rig *rig, guint16 index, guint8 subindex, const char *hex)
{
	rig->isdu = (TwMasterIsdu){.write = hex != NULL, .index = index, .subindex = subindex};
	if (hex != NULL)
		rig->isdu.length = parse_hex(hex, rig->isdu.data);
	rig->isdu_open = TRUE;
	g_assert_true(tw_master_start_isdu(rig->master, &rig->isdu));
}

guint16
rig_isdu(Rig *rig, guint16 index, guint8 subindex, const char *hex)
{
	rig_begin_isdu(rig, index, subindex, hex);
	RUN_UNTIL(rig, !rig->isdu_open, 6 * TW_S);
	return rig->isdu.error;
}

static void
add_shapes(GArray *shapes, guint in, guint out)
{
	gboolean is_long = in > 2 || out > 2;
	const Shape without_pd[] = {
	    {FALSE, 0, 0, 0, 0, 1},  {FALSE, 1, 0, 0, 1, 2}, {FALSE, 6, 0, 0, 1, 8},
	    {FALSE, 7, 0, 0, 1, 32}, {TRUE, 0, 0, 0, 0, 1},  {TRUE, 1, 0, 0, 1, 2},
	};
	const Shape with_pd[] = {
	    {FALSE, 0, in, out, is_long ? 1 : 2, is_long ? 2 : 1},
	    {TRUE, in % 2, in, out, in + out > 2 ? 1 : 2, in + out > 2 ? 2 : 1},
	    {FALSE, 5, in, out, 2, 2},
	    {FALSE, 6, in, out, 2, 8},
	    {FALSE, 7, in, out, 2, 32},
	    {FALSE, 4, in, out, 2, 1},
	};
	if (in + out == 0)
		g_array_append_vals(shapes, without_pd, G_N_ELEMENTS(without_pd));
	else
		g_array_append_vals(shapes, with_pd, G_N_ELEMENTS(with_pd) - !is_long);
}

GArray *
all_shapes(void)
{
	GArray *shapes = g_array_new(FALSE, FALSE, sizeof(Shape));
	for (guint in = 0; in <= TW_PD_MAX; in++) {
		for (guint out = 0; out <= TW_PD_MAX; out++)
			add_shapes(shapes, in, out);
	}
	return shapes;
}
