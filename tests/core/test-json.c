#include <math.h>
#include <string.h>
#include <triwire/json.h>

static char *
round_trip(const char *text, gsize length)
{
	g_autoptr(GError) error = NULL;
	g_autoptr(JsonNode) node = tw_json_parse(text, length, &error);
	g_assert_no_error(error);
	GString *out = g_string_new(NULL);
	tw_json_node(out, node);
	return g_string_free(out, FALSE);
}

static void
test_accepted(void)
{
	static const char *const cases[][2] = {
	    {" {\"b\" : [1, -2.5, true, null], \"a\":{}}\r\n",
	     "{\"b\":[1,-2.5,true,null],\"a\":{}}"},
	    {"\xEF\xBB\xBF[]", "[]"},
	    {"-9223372036854775808", "-9223372036854775808"},
	    {"9223372036854775807", "9223372036854775807"},
	    {"[0.1,1e22,1E-2]", "[0.1,1e+22,0.01]"},
	    {"\"\\u00b0\\ud83d\\ude00\\/\\\"\\\\\\n\"", "\"°😀/\\\"\\\\\\u000a\""},
	    {"[\"a:\",\"[\",\"b\"]", "[\"a:\",\"[\",\"b\"]"},
	};
	for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autofree char *written = round_trip(cases[i][0], strlen(cases[i][0]));
		g_assert_cmpstr(written, ==, cases[i][1]);
	}
	g_autofree char *from_utf16 = round_trip("\xFF\xFE[\0\"\0\xB0\0\"\0]\0", 12);
	g_assert_cmpstr(from_utf16, ==, "[\"°\"]");
}

static void
assert_refused(const char *text, gsize length, const char *message)
{
	g_autoptr(GError) error = NULL;
	g_assert_null(tw_json_parse(text, length, &error));
	g_assert_error(error, TW_ERROR, TW_CODE_BAD_REQUEST);
	if (strstr(error->message, message) == NULL)
		g_error("%s: \"%s\" lacks \"%s\"", text, error->message, message);
}

static void
test_refused(void)
{
	static const char *const cases[][2] = {
	    {"", "line 1, column 1: expected a value"},
	    {"{\n  'a':1}", "line 2, column 3: expected a string"},
	    {"[1,]", "expected a value"},
	    {"[1 2]", "expected , or ]"},
	    {"{} {}", "expected the end"},
	    {"{\"a\":1,\"a\":2}", "twice"},
	    {"010", "begin with 0"},
	    {"0x10", "expected the end"},
	    {"1.", "lacks a digit"},
	    {"1e", "lacks a digit"},
	    {".5", "expected a value"},
	    {"9223372036854775808", "too large"},
	    {"1e999", "too large"},
	    {"\"a\\u0000b\"", "escape"},
	    {"\"\\ud83d\"", "escape"},
	    {"\"\\q\"", "escape"},
	    {"\"\\", "escape"},
	    {"\"open", "closing quote"},
	    {"\"\xB0\"", "0xB0 is not UTF-8"},
	    {"/* */1", "expected a value"},
	};
	for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
		assert_refused(cases[i][0], strlen(cases[i][0]), cases[i][1]);
	assert_refused("[1]\0x", 5, "0x00");
}

static void
test_depth(void)
{
	g_autofree char *open = g_strnfill(TW_JSON_MAX_DEPTH, '[');
	g_autofree char *close = g_strnfill(TW_JSON_MAX_DEPTH, ']');
	g_autofree char *deepest = g_strconcat(open, close, NULL);
	g_autofree char *written = round_trip(deepest, strlen(deepest));
	g_assert_cmpstr(written, ==, deepest);

	g_autofree char *bomb = g_strnfill(1000000, '[');
	assert_refused(bomb, strlen(bomb), "column 33: nested deeper than 32");
}

static void
test_writer(void)
{
	g_autoptr(GString) out = g_string_new(NULL);
	tw_json_begin_array(out);
	tw_json_double(out, NAN);
	tw_json_double(out, -INFINITY);
	tw_json_double(out, 0.1 + 0.2);
	tw_json_uint(out, G_MAXUINT64);
	tw_json_string(out, "a\x1F\xFF");
	tw_json_string(out, NULL);
	tw_json_hex(out, (const guint8[]){0x03, 0xC9}, 2);
	tw_json_time(out, G_GINT64_CONSTANT(1772344800123456));
	tw_json_end_array(out);
	g_assert_cmpstr(
	    out->str, ==,
	    "[null,null,0.30000000000000004,18446744073709551615,\"a\\u001f\xEF\xBF\xBD\","
	    "null,\"03C9\",\"2026-03-01T06:00:00.123456Z\"]");
}

static void
test_lenient_integers(void)
{
	const char *text = "[5, 5.0, \"5\", true, 5.5, \"5 s\", null, [], 1e300]";
	g_autoptr(JsonNode) root = tw_json_parse(text, strlen(text), NULL);
	static const gint64 expected[] = {5, 5, 5, 1};
	JsonArray *array = json_node_get_array(root);
	for (guint i = 0; i < json_array_get_length(array); i++) {
		gint64 value = 0;
		gboolean ok = tw_json_get_int(json_array_get_element(array, i), &value);
		g_assert_cmpint(ok, ==, i < G_N_ELEMENTS(expected));
		if (i < G_N_ELEMENTS(expected))
			g_assert_cmpint(value, ==, expected[i]);
	}
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/json/accepted", test_accepted);
	g_test_add_func("/json/refused", test_refused);
	g_test_add_func("/json/depth", test_depth);
	g_test_add_func("/json/writer", test_writer);
	g_test_add_func("/json/lenient-integers", test_lenient_integers);
	return g_test_run();
}
