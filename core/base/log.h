/* The daemon's log. */
#pragma once

#include <triwire/types.h>

/* From now on each message is one line on standard error, with its control characters escaped.
 * Debug messages need G_MESSAGES_DEBUG. Lines that a stalled reader does not take are counted. */
void tw_log_to_stderr(void);

#define TW_LOG_LINES 500 /* are kept in memory */

/* Any thread. Appends a JSON array of the kept lines whose "seq" is above @after, oldest first. */
void tw_log_write_json(guint64 after, GString *json);

/* Lets a burst of lines through, and then one now and then. Starts as zeros; for one thread. */
typedef struct {
	gint64 paid_until;
	guint skipped;
} TwLogLimit;

/* If it allows a line, @skipped is how many it has refused since the last. */
gboolean tw_log_limit_allows(TwLogLimit *limit, gint64 now, guint *skipped);
