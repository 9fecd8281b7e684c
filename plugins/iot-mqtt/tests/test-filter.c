/* The filter's rules of time. Its deadband is tested end to end, with a device's layout. */
#include "filter.h"

static FilterVerdict
offer(Filter *filter, guint64 seq, gboolean valid, guint32 description, gint64 now)
{
	return filter_offer(
	    filter, &(TwSample){.seq = seq, .valid = valid, .description = description}, NULL, now);
}

static void
test_no_rules(void)
{
	Filter filter = {0};
	g_assert_cmpint(filter_force(&filter, 0), ==, FILTER_NOTHING);
	for (guint64 seq = 1; seq < 5; seq++)
		g_assert_cmpint(offer(&filter, seq, TRUE, 1, 100), ==, FILTER_SAMPLE);
	g_assert_cmpint(filter_get_deadline(&filter), ==, FILTER_NEVER);
}

static void
test_least_interval(void)
{
	Filter filter = {.rules.min_interval = 100};
	g_assert_cmpint(offer(&filter, 1, TRUE, 1, 0), ==, FILTER_SAMPLE);
	g_assert_cmpint(offer(&filter, 2, TRUE, 1, 10), ==, FILTER_NOTHING);
	g_assert_cmpint(offer(&filter, 3, TRUE, 1, 99), ==, FILTER_NOTHING);
	g_assert_cmpint(filter_poll(&filter, 99), ==, FILTER_NOTHING);
	g_assert_cmpint(filter_poll(&filter, 100), ==, FILTER_SAMPLE);
	g_assert_cmpuint(filter.sent.seq, ==, 3);
	g_assert_cmpint(filter_poll(&filter, 1000), ==, FILTER_NOTHING);
}

static void
test_validity_and_device_pass_at_once(void)
{
	Filter filter = {.rules.min_interval = 100};
	offer(&filter, 1, TRUE, 1, 0);
	g_assert_cmpint(offer(&filter, 2, FALSE, 1, 1), ==, FILTER_SAMPLE);
	g_assert_cmpint(offer(&filter, 3, TRUE, 1, 2), ==, FILTER_SAMPLE);
	g_assert_cmpint(offer(&filter, 4, TRUE, 2, 3), ==, FILTER_SAMPLE);
}

static void
test_heartbeat(void)
{
	Filter filter = {.rules.heartbeat = 100};
	g_assert_cmpint(filter_poll(&filter, 500), ==, FILTER_NOTHING);
	offer(&filter, 1, TRUE, 1, 500);
	g_assert_cmpint(filter_poll(&filter, 600), ==, FILTER_HEARTBEAT);
	offer(&filter, 2, TRUE, 1, 650);
	g_assert_cmpint(filter_poll(&filter, 749), ==, FILTER_NOTHING);
	g_assert_cmpint(filter_poll(&filter, 750), ==, FILTER_HEARTBEAT);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/filter/no-rules", test_no_rules);
	g_test_add_func("/filter/least-interval", test_least_interval);
	g_test_add_func("/filter/validity-and-device", test_validity_and_device_pass_at_once);
	g_test_add_func("/filter/heartbeat", test_heartbeat);
	return g_test_run();
}
