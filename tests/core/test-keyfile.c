/* One line of a keyfile to one value, for each type of setting. */
#include "config/settings.h"

#include <string.h>

static const TwChoice lengths[] = {{"2", 2}, {"4", 4}, {NULL}};
static const TwChoice modes[] = {{"di", 1}, {"io-link", 3}, {NULL}};

static const TwSettingSpec specs[] = {
    {.key = "flag", .type = TW_SETTING_BOOL},
    {.key = "count", .type = TW_SETTING_INT, .max = 1000},
    {.key = "length", .type = TW_SETTING_INT, .choices = lengths},
    {.key = "mode", .type = TW_SETTING_ENUM, .choices = modes},
    {.key = "text", .type = TW_SETTING_STRING, .max = 12},
    {.key = "secret", .type = TW_SETTING_STRING, .flags = TW_SETTING_SECRET, .max = 2},
    {.key = "file", .type = TW_SETTING_PATH},
    {.key = "files", .type = TW_SETTING_PATH_LIST},
    {.key = "brokers", .type = TW_SETTING_LIST},
    {.key = "pattern", .type = TW_SETTING_HEX, .max = 2},
    {.key = "listen", .type = TW_SETTING_ADDRESSES, .min = 502},
    {.key = "allow", .type = TW_SETTING_NETWORKS},
    {.key = "ports", .type = TW_SETTING_PORTS},
    {.key = "port#-name", .type = TW_SETTING_STRING},
    {NULL},
};

static TwSettings *
read_line(const char *line, GError **error)
{
	g_autofree char *text = g_strconcat("[test]\n", line, NULL);
	g_autoptr(GPtrArray) groups = tw_keyfile_parse("/plant/a.conf", text, strlen(text), error);
	if (groups == NULL)
		return NULL;
	const TwKeyfileGroup *group = groups->pdata[0];
	g_autoptr(TwSettings) settings = tw_settings_new("test", specs, "/plant/a.conf");
	return tw_settings_add_entry(settings, group->entries->pdata[0], error)
		   ? g_steal_pointer(&settings)
		   : NULL;
}

static void
test_accepted(void)
{
	static const char *const cases[][3] = {
	    {"FLAG = Yes", "flag", "true"},
	    {"flag=OFF ; not now", "flag", "false"},
	    {"\tcount\xC2\xA0=\xC2\xA0"
	     "0x136\t# ifm",
	     "count", "310"},
	    {"count = \"7\" # quoted", "count", "7"},
	    {"length = 4", "length", "4"},
	    {"mode = IO-Link", "mode", "io-link"},
	    {"text = a#b;c", "text", "a#b;c"},
	    {"text = \" a # b \"", "text", " a # b "},
	    {"text = 'it's'", "text", "it's"},
	    {"text = “line 3”", "text", "line 3"},
	    {"text = a\\sb=c", "text", "a\\sb=c"},
	    {"text = # nothing", "text", ""},
	    {"file = ../iodd/a b.xml", "file", "/iodd/a b.xml"},
	    {"files = a; /b;", "files", "/plant/a;/b"},
	    {"files = \"a\";\"b\"", "files", "/plant/a;/plant/b"},
	    {"files = a ; the vendors' files", "files", "/plant/a"},
	    {"pattern = 0x00ff", "pattern", "00FF"},
	    {"listen = 127.0.0.1; [::1]:80;localhost:81", "listen",
	     "127.0.0.1:502;[::1]:80;127.0.0.1:81"},
	    {"allow = 192.0.2.0/24, ::1 ; the plant", "allow", "192.0.2.0/24;::1"},
	    {"ports = 1 - 4;7", "ports", "1-4;7"},
	    {"Port128-Name = x", "port128-name", "x"},
	};
	for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(GError) error = NULL;
		g_autoptr(TwSettings) settings = read_line(cases[i][0], &error);
		g_assert_no_error(error);
		g_autofree char *text = tw_settings_get_string(settings, cases[i][1]);
		g_assert_cmpstr(text, ==, cases[i][2]);
	}
}

static void
test_refused(void)
{
	static const char *const cases[][2] = {
	    {"flag = maybe", "flag: expected true or false, not \"maybe\""},
	    {"count = 10 s", "count: expected a whole number from 0 to 1000, not \"10 s\""},
	    {"count = -1", "from 0 to 1000"},
	    {"count =", "from 0 to 1000"},
	    {"count = 5# five", "from 0 to 1000"},
	    {"length = 3", "expected 2 or 4"},
	    {"mode = 3", "expected di or io-link"},
	    {"text = 1234567890123", "text of 0 to 12 octets"},
	    {"text = \"open", "must end with \""},
	    {"pattern = FFF", "hex such as 00FF"},
	    {"listen = example:80", "IP addresses such as 127.0.0.1:502"},
	    {"listen = 127.0.0.1:70000", "IP addresses"},
	    {"allow = 192.0.2.1/24", "networks such as"},
	    {"allow = 192.0.2.1 ; 192.0.2.2", "may be a comment or more of the list"},
	    {"files = a ; /", "may be a comment or more of the list"},
	    {"brokers = mqtt://a ; mqtt://b", "may be a comment or more of the list"},
	    {"allow = # the PLC", "an empty list may mean none or all"},
	    {"ports = 4-1", "ranges such as"},
	    {"cuont = 1", "has no key \"cuont\"; did you mean count?"},
	    {"port129-name = x", "did you mean port128-name?"},
	    {"zzzzzz = 1", "its keys are flag, count"},
	    {"count: 1", "expected key = value"},
	    {"[port 1] mode = di", "alone on its line"},
	    {"[Test]", "[test] stands on line 1 already"},
	    {"text = \xE4", "save it as UTF-8"},
	};
	for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
		g_autoptr(GError) error = NULL;
		g_assert_null(read_line(cases[i][0], &error));
		if (!g_str_has_prefix(error->message, "/plant/a.conf:2: ") ||
		    strstr(error->message, cases[i][1]) == NULL)
			g_error("%s: %s", cases[i][0], error->message);
	}
}

static void
test_secret_stays_out_of_errors(void)
{
	g_autoptr(GError) error = NULL;
	g_assert_null(read_line("secret = hunter2", &error));
	g_assert_null(strstr(error->message, "hunter2"));
}

static void
test_allows(void)
{
	g_autoptr(TwSettings) some = read_line("allow = 192.0.2.0/24;2001:db8::1", NULL);
	g_autoptr(TwSettings) all = read_line("flag = no", NULL);
	g_autoptr(GInetAddress) inside = g_inet_address_new_from_string("192.0.2.200");
	g_autoptr(GInetAddress) outside = g_inet_address_new_from_string("2001:db8::2");
	g_assert_true(tw_settings_allows(some, "allow", inside));
	g_assert_false(tw_settings_allows(some, "allow", outside));
	g_assert_true(tw_settings_allows(all, "allow", outside));
}

int
main(int argc, char **argv)
{
	g_test_init(&argc, &argv, NULL);
	g_test_add_func("/keyfile/accepted", test_accepted);
	g_test_add_func("/keyfile/refused", test_refused);
	g_test_add_func("/keyfile/secret", test_secret_stays_out_of_errors);
	g_test_add_func("/keyfile/allows", test_allows);
	return g_test_run();
}
