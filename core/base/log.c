#include "log.h"

#include <stdio.h>
#include <string.h>

#define BURST	 30
#define INTERVAL (10 * TW_S)

/* A device's or a client's text must not be able to forge a line, or steer a terminal. */
static void
append_escaped(GString *line, const char *text)
{
	g_autofree char *valid = g_utf8_make_valid(text, -1);
	for (const char *p = valid; *p != '\0'; p = g_utf8_next_char(p)) {
		gunichar c = g_utf8_get_char(p);
		if (g_unichar_iscntrl(c))
			g_string_append_printf(line, "\\x%02X", c);
		else
			g_string_append_unichar(line, c);
	}
}

static void
write_line(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
	if (g_log_writer_default_would_drop(level, domain))
		return;
	g_autoptr(GString) line = g_string_new(NULL);
	if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL))
		g_string_append(line, "error: ");
	else if (level & G_LOG_LEVEL_WARNING)
		g_string_append(line, "warning: ");
	if (domain != NULL)
		g_string_append_printf(line, "%s: ", domain);
	append_escaped(line, message);
	g_string_append_c(line, '\n');
	fwrite(line->str, 1, line->len, stderr);
}

void
tw_log_to_stderr(void)
{
	g_log_set_default_handler(write_line, NULL);
}

gboolean
tw_log_limit_allows(TwLogLimit *limit, gint64 now, guint *skipped)
{
	gint64 paid_until = MAX(limit->paid_until, now) + INTERVAL;
	if (paid_until - now > BURST * INTERVAL) {
		limit->skipped++;
		return FALSE;
	}
	limit->paid_until = paid_until;
	*skipped = limit->skipped;
	limit->skipped = 0;
	return TRUE;
}
