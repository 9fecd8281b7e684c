/* The master against what real devices answered. The replay device knows no protocol but the
 * position of PDout: it looks each message up in the trace, and gives the recorded answers to it in
 * their order. */
#include "rig.h"

typedef struct {
	guint8 sent[TW_MESSAGE_MAX];
	guint8 reply[TW_MESSAGE_MAX];
	gsize sent_length;
	gsize reply_length;
	gboolean used;
} Row;

static GArray *
load(const char *name, GArray *rows)
{
	g_autofree char *path =
	    g_test_build_filename(G_TEST_DIST, "../shared/captures/iolink", name, NULL);
	g_autofree char *text = NULL;
	if (!g_file_get_contents(path, &text, NULL, NULL)) {
		g_test_skip("the captures are not here");
		return NULL;
	}
	if (rows == NULL)
		rows = g_array_new(FALSE, FALSE, sizeof(Row));
	g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
	for (char **line = lines; *line != NULL; line++) {
		g_auto(GStrv) fields = g_strsplit(*line, ";", -1);
		if (**line == '#' || g_strv_length(fields) != 3)
			continue;
		Row row = {0};
		row.sent_length = parse_hex(fields[1], row.sent);
		row.reply_length = parse_hex(fields[2], row.reply);
		g_array_append_val(rows, row);
	}
	return rows;
}

/* An event's acknowledgement may carry any value; all else must be the recorded octets. */
static gboolean
matches(const Row *row, const TwPhyMessage *message)
{
	return row->sent_length == message->length &&
	       memcmp(row->sent, message->octets,
		      message->octets[0] == 0x40 ? 1 : message->length) == 0;
}

static gsize
replay(Rig *rig, guint8 *reply)
{
	GArray *rows = rig->data;
	Row *found = NULL;
	if (rig->message.rate != TW_RATE_COM2)
		return 0;
	for (guint i = 0; i < rows->len && (found == NULL || found->used); i++) {
		if (matches(&g_array_index(rows, Row, i), &rig->message))
			found = &g_array_index(rows, Row, i);
	}
	if (found == NULL)
		g_error("no recorded master sent %02X %02X after %s", rig->message.octets[0],
			rig->message.octets[1], rig->trace->str);
	found->used = TRUE;
	memcpy(reply, found->reply, found->reply_length);
	return found->reply_length;
}

static Rig *
start(GArray *rows)
{
	Rig *rig = rig_new(TYPE_0);
	rig->exchange = replay;
	rig->data = rows;
	rig->config.hold = TRUE;
	rig_start(rig);
	RUN_UNTIL(rig, rig->status->held, TW_S);
	return rig;
}

static void
operate(Rig *rig)
{
	tw_master_release(rig->master);
	rig_set_output(rig, "99", FALSE); /* as the recorded master had it */
	RUN_UNTIL(rig, rig->status->pdin_valid, TW_S);
	g_assert_cmpint(rig->status->state, ==, TW_MASTER_OPERATE);
	g_assert_cmpint(rig->status->rate, ==, TW_RATE_COM2);
	g_assert_cmphex(rig->status->revision, ==, 0x11);
	g_assert_cmpuint(rig->status->retries, ==, 0);
}

static void
assert_com2_device(const TwMasterStatus *status)
{
	g_assert_cmphex(status->vendor_id, ==, 0x0135);
	g_assert_cmphex(status->device_id, ==, 0x030101);
	g_assert_cmpuint(status->cycle_us, ==, 10000);
	g_assert_cmpuint(status->pdin_length, ==, 10);
	g_assert_cmpuint(status->pdout_length, ==, 7);
}

static void
test_com2_operate(void)
{
	g_autoptr(GArray) rows = load("com2-operate.txt", NULL);
	if (rows == NULL)
		return;
	g_autoptr(Rig) rig = start(rows);
	g_assert_cmpuint(rig->wake_ups, ==, 2);
	RUN_UNTIL(rig, rig->events->len > 0, TW_S);
	operate(rig);
	assert_com2_device(rig->status);
	RUN_UNTIL(rig, strstr(rig->events->str, "F4:") != NULL, TW_S);
	g_assert_cmpstr(rig->events->str, ==, "E4:1804 F4:B00A ");

	g_assert_cmphex(rig_isdu(rig, 3, 5, NULL), ==, 0);
	assert_hex(rig->isdu.data, rig->isdu.length, "00 F0 00 00 00");
}

/* This trace ends in PREOPERATE. The same device's other trace supplies the rest. */
static void
test_com2_preoperate(void)
{
	g_autoptr(GArray) rows = load("com2-preoperate.txt", NULL);
	if (rows == NULL)
		return;
	g_autoptr(Rig) rig = start(rows);
	assert_com2_device(rig->status);
	g_assert_cmphex(rig_isdu(rig, 3, 5, NULL), ==, 0);
	assert_hex(rig->isdu.data, rig->isdu.length, "00 F0 00 00 00");
	RUN_UNTIL(rig, rig->events->len > 0, TW_S);
	g_assert_cmpstr(rig->events->str, ==, "E4:1804 ");

	g_assert_nonnull(load("com2-operate.txt", rows));
	operate(rig);
	assert_com2_device(rig->status);
}

static void
test_ki5307(void)
{
	g_autoptr(GArray) rows = load("ifm-ki5307-startup.txt", NULL);
	if (rows == NULL)
		return;
	g_autoptr(Rig) rig = start(rows);
	g_assert_cmphex(rig_isdu(rig, 0x15, 0, NULL), ==, 0);
	g_assert_cmpmem(rig->isdu.data, rig->isdu.length, "000002336109", 12);
	operate(rig);
	g_assert_cmphex(rig->status->vendor_id, ==, 0x0136);
	g_assert_cmphex(rig->status->device_id, ==, 0x0002D2);
	g_assert_cmpuint(rig->status->cycle_us, ==, 20000);
	g_assert_cmpuint(rig->status->cycles, ==, 2); /* the first one says "invalid" */
	for (guint i = 0; i < rows->len; i++)
		g_assert_true(g_array_index(rows, Row, i).used);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/master/replay/com2-operate", test_com2_operate);
	g_test_add_func("/master/replay/com2-preoperate", test_com2_preoperate);
	g_test_add_func("/master/replay/ki5307", test_ki5307);
	return g_test_run();
}
