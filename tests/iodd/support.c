#include "support.h"

const char *
fixture_path(const char *name)
{
	return g_test_get_filename(G_TEST_DIST, "tests", "iodd", "fixtures", name, NULL);
}

TwIodd *
load_fixture(const char *name)
{
	g_autoptr(GError) error = NULL;
	TwIodd *iodd = tw_iodd_load(fixture_path(name), &error);
	g_assert_no_error(error);
	g_assert_cmpstr(iodd->warnings[0], ==, NULL);
	return iodd;
}

const TwVariable *
variable_named(TwIodd *iodd, const char *name)
{
	g_autoptr(GError) error = NULL;
	const TwVariable *variable = tw_iodd_find_variable(iodd, name, &error);
	g_assert_no_error(error);
	return variable;
}

void
assert_hex(const guint8 *octets, gsize length, const char *expected)
{
	g_autoptr(GString) hex = g_string_new(NULL);
	tw_hex_append(hex, octets, length);
	g_assert_cmpstr(hex->str, ==, expected);
}
