/* The three events that a controller sees. */
#include "port/events.h"

enum {
	APPEARS = 0xE4,
	DISAPPEARS = 0xA4,
	SINGLE = 0x54
};

static void
add(TwCurrentEvents *current, guint8 qualifier, guint16 code, gint64 seconds)
{
	tw_current_events_add(current, &(TwEvent){.code = code, .qualifier = qualifier},
			      seconds * TW_S);
}

static void
assert_codes(const TwCurrentEvents *current, guint16 first, guint16 second, guint16 third)
{
	g_assert_cmphex(current->events[0].code, ==, first);
	g_assert_cmphex(current->events[1].code, ==, second);
	g_assert_cmphex(current->events[2].code, ==, third);
}

static void
test_lifetime(void)
{
	TwCurrentEvents current = {0};
	add(&current, APPEARS, 0x4210, 1);
	add(&current, SINGLE, 0x8CA0, 1);
	tw_current_events_expire(&current, 10 * TW_S);
	assert_codes(&current, 0x8CA0, 0x4210, 0);
	tw_current_events_expire(&current, 1000 * TW_S);
	assert_codes(&current, 0x4210, 0, 0);

	add(&current, DISAPPEARS, 0x4210, 1000);
	assert_codes(&current, 0x4210, 0, 0);
	g_assert_cmphex(current.events[0].qualifier, ==, DISAPPEARS);
	tw_current_events_expire(&current, 1010 * TW_S);
	assert_codes(&current, 0, 0, 0);
}

static void
test_notifications_give_way_first(void)
{
	TwCurrentEvents current = {0};
	add(&current, APPEARS, 0x4210, 1);
	for (guint16 code = 1; code <= 5; code++)
		add(&current, SINGLE, code, 1 + code);
	assert_codes(&current, 5, 4, 0x4210);
}

static void
test_sources_are_apart(void)
{
	TwCurrentEvents current = {0};
	add(&current, APPEARS | TW_EVENT_FROM_MASTER, 0x1804, 1);
	add(&current, APPEARS, 0x1804, 1);
	assert_codes(&current, 0x1804, 0x1804, 0);
	tw_current_events_forget_device(&current);
	assert_codes(&current, 0x1804, 0, 0);
	g_assert_cmphex(current.events[0].qualifier, ==, APPEARS | TW_EVENT_FROM_MASTER);
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/events/lifetime", test_lifetime);
	g_test_add_func("/events/notifications-give-way-first", test_notifications_give_way_first);
	g_test_add_func("/events/sources-are-apart", test_sources_are_apart);
	return g_test_run();
}
