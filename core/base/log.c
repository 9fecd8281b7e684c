#include "log.h"

#include <stdio.h>
#include <triwire/text.h>

#define BURST	 30
#define INTERVAL (10 * TW_S)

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
	tw_text_append_printable(line, message);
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
