/* Decides which samples of one port are sent. It has no clock of its own: times are monotonic, in
 * µs. A change of validity or of device always passes at once. */
#pragma once

#include <triwire/plugin.h>

#define FILTER_NEVER G_MAXINT64

typedef struct {
	gint64 min_interval; /* each is 0 for none */
	gint64 heartbeat;
	double deadband;
} FilterRules;

/* Starts as zeros with its rules. */
typedef struct {
	FilterRules rules;
	TwSample latest; /* the one to send; seq is 0 before the first */
	TwSample sent;
	gint64 sent_at;
	gboolean held; /* @latest waits for the interval to end */
} Filter;

typedef enum {
	FILTER_NOTHING,
	FILTER_SAMPLE,
	FILTER_HEARTBEAT,
} FilterVerdict;

/* @layout decodes @sample for the deadband, and may be NULL. */
FilterVerdict filter_offer(Filter *self, const TwSample *sample, TwLayout *layout, gint64 now);
/* When filter_poll() has something next, or FILTER_NEVER. */
gint64 filter_get_deadline(const Filter *self);
FilterVerdict filter_poll(Filter *self, gint64 now);
/* Passes the latest sample, whatever the rules say. */
FilterVerdict filter_force(Filter *self, gint64 now);
