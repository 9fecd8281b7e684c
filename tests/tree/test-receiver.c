#include "tree/receiver.h"

static void
push(TwReceiver *receiver, guint number, gsize size)
{
	guint *octets = g_malloc0(size);
	*octets = number;
	tw_receiver_push(receiver, g_bytes_new_take(octets, size));
}

static guint
pop(TwReceiver *receiver)
{
	g_autoptr(GBytes) notification = tw_receiver_pop(receiver);
	g_assert_nonnull(notification);
	return *(const guint *)g_bytes_get_data(notification, NULL);
}

static void
assert_state(TwReceiver *receiver, const char *expected)
{
	g_autoptr(GString) state = g_string_new(NULL);
	tw_receiver_write_state(receiver, state);
	g_assert_cmpstr(g_strdelimit(state->str, "\"", '\''), ==, expected);
}

static void
test_drops_oldest(void)
{
	g_autoptr(TwReceiver) receiver = tw_receiver_new("slow", NULL);
	g_test_expect_message(NULL, G_LOG_LEVEL_WARNING, "*slow does not keep up*");
	for (guint number = 0; number < TW_RECEIVER_QUEUE + 10; number++)
		push(receiver, number, sizeof(number));
	g_test_assert_expected_messages();
	assert_state(receiver, "'queued':4096,'sent':0,'lost':10");
	for (guint number = 10; number < TW_RECEIVER_QUEUE + 10; number++)
		g_assert_cmpuint(pop(receiver), ==, number);
	g_assert_null(tw_receiver_pop(receiver));
}

static void
test_bounds_octets(void)
{
	g_autoptr(TwReceiver) receiver = tw_receiver_new("slow", NULL);
	g_test_expect_message(NULL, G_LOG_LEVEL_WARNING, "*slow does not keep up*");
	for (guint number = 0; number < 6; number++)
		push(receiver, number, TW_RECEIVER_QUEUE_OCTETS / 4);
	assert_state(receiver, "'queued':4,'sent':0,'lost':2");
	push(receiver, 6, TW_RECEIVER_QUEUE_OCTETS + 1);
	assert_state(receiver, "'queued':1,'sent':0,'lost':6");
	g_assert_cmpuint(pop(receiver), ==, 6);
	g_test_assert_expected_messages();
}

/* A warning beyond the expected one would be fatal. */
static void
test_reports(void)
{
	g_autoptr(TwReceiver) receiver = tw_receiver_new("flaky", NULL);
	g_test_expect_message(NULL, G_LOG_LEVEL_WARNING, "*flaky: \"two\\u000alines\"");
	g_test_expect_message(NULL, G_LOG_LEVEL_MESSAGE, "*reach flaky again; 2 lost*");
	tw_receiver_report(receiver, "two\nlines");
	tw_receiver_report(receiver, "refused");
	assert_state(receiver, "'queued':0,'sent':0,'lost':2,'error':'refused'");
	tw_receiver_report(receiver, NULL);
	g_test_assert_expected_messages();
	tw_receiver_report(receiver, "refused");
	tw_receiver_report(receiver, NULL);
	assert_state(receiver, "'queued':0,'sent':2,'lost':3");
}

static void
count(TwReceiver *receiver, gpointer calls)
{
	(*(guint *)calls)++;
}

static gpointer
unwatch(gpointer receiver)
{
	tw_receiver_watch(receiver, NULL, NULL, NULL);
	return NULL;
}

static void
settle(void)
{
	while (g_main_context_iteration(NULL, FALSE))
		continue;
}

static void
test_watch(void)
{
	g_autoptr(TwReceiver) receiver = tw_receiver_new("watched", NULL);
	guint calls = 0;
	push(receiver, 1, sizeof(guint));
	tw_receiver_watch(receiver, NULL, count, &calls);
	g_assert_cmpuint(calls, ==, 0);
	settle();
	push(receiver, 2, sizeof(guint));
	settle();
	g_assert_cmpuint(calls, ==, 1);

	pop(receiver);
	pop(receiver);
	g_thread_join(g_thread_new("earlier", unwatch, receiver));
	push(receiver, 3, sizeof(guint));
	settle();
	g_assert_cmpuint(calls, ==, 2);

	pop(receiver);
	push(receiver, 4, sizeof(guint));
	unwatch(receiver);
	settle();
	g_assert_cmpuint(calls, ==, 2);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/receiver/drops-oldest", test_drops_oldest);
	g_test_add_func("/receiver/bounds-octets", test_bounds_octets);
	g_test_add_func("/receiver/reports", test_reports);
	g_test_add_func("/receiver/watch", test_watch);
	return g_test_run();
}
