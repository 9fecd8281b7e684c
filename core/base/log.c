#include "log.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <triwire/json.h>
#include <triwire/text.h>
#include <unistd.h>

#define BURST	 30
#define INTERVAL (10 * TW_S)
/* Whoever logs may have a fail-safe to apply next, so a reader that stalls is waited for once. */
#define PATIENCE_MS 100

static gboolean
write_text(const char *text, gsize length, int patience_ms)
{
	while (length > 0) {
		struct pollfd log = {.fd = STDERR_FILENO, .events = POLLOUT};
		int ready = poll(&log, 1, patience_ms);
		/* a pipe that is ready takes this much without waiting */
		gssize written = ready > 0 ? write(log.fd, text, MIN(length, PIPE_BUF)) : ready;
		if (written < 0 && errno == EINTR)
			continue;
		if (written <= 0)
			return FALSE;
		text += written;
		length -= written;
	}
	return TRUE;
}

static void
write_or_count(GString *line)
{
	static GMutex lock;
	static guint lost;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
	if (lost > 0) {
		g_autofree char *gap = g_strdup_printf(
		    "warning: %u lines were left out of the log, which took no more\n", lost);
		g_string_prepend(line, gap);
	}
	lost = write_text(line->str, line->len, lost > 0 ? 0 : PATIENCE_MS) ? 0 : lost + 1;
}

#define LONGEST_KEPT 1000 /* octets of a line */

typedef struct {
	gint64 time;
	const char *level;
	char *text;
} Line;

/* It belongs to the process, so that it outlasts a restart of the core. */
static struct {
	GMutex lock;
	guint64 count;
	Line lines[TW_LOG_LINES];
} recent;

static void
keep_line(const char *level, const char *text)
{
	Line line = {g_get_real_time(), level,
		     g_utf8_make_valid(text, (gssize)strnlen(text, LONGEST_KEPT))};
	g_mutex_lock(&recent.lock);
	Line *slot = &recent.lines[recent.count++ % TW_LOG_LINES];
	g_autofree char *oldest = slot->text;
	*slot = line;
	g_mutex_unlock(&recent.lock);
}

/* Locks for each line, so that a real-time thread that logs never waits for all of them. */
void
tw_log_write_json(guint64 after, GString *json)
{
	tw_json_begin_array(json);
	for (guint i = 0; i < TW_LOG_LINES; i++) {
		g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&recent.lock);
		if (after >= recent.count)
			break;
		if (recent.count - after > TW_LOG_LINES)
			after = recent.count - TW_LOG_LINES;
		const Line *line = &recent.lines[after++ % TW_LOG_LINES];
		tw_json_begin_object(json);
		tw_json_put_int(json, "seq", (gint64)after);
		tw_json_key(json, "time");
		tw_json_time(json, line->time);
		tw_json_put_string(json, "level", line->level);
		tw_json_put_string(json, "text", line->text);
		tw_json_end_object(json);
	}
	tw_json_end_array(json);
}

static void
write_line(const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
	if (g_log_writer_default_would_drop(level, domain))
		return;
	g_autoptr(GString) line = g_string_new(NULL);
	const char *trouble = level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL) ? "error"
			      : level & G_LOG_LEVEL_WARNING			 ? "warning"
										 : NULL;
	if (trouble != NULL)
		g_string_append_printf(line, "%s: ", trouble);
	gsize start = line->len;
	if (domain != NULL)
		g_string_append_printf(line, "%s: ", domain);
	tw_text_append_printable(line, message);
	if (!(level & (G_LOG_LEVEL_DEBUG | G_LOG_LEVEL_INFO)))
		keep_line(trouble != NULL ? trouble : "info", line->str + start);
	g_string_append_c(line, '\n');
	write_or_count(line);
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
