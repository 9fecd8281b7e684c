/* The event code of a PDI block (manual 2.1). Codes take turns, with a pause of 0 between two.
 * Nothing runs by itself: each call catches up with @now. The caller does the locking. */
#pragma once

#include "settings.h"

#define COMTROL_EVENT_QUEUE 32

/* It starts as zeros. Times are by tw_now(). */
typedef struct {
	struct {
		guint16 code;
		gint64 arrived;
	} waiting[COMTROL_EVENT_QUEUE];
	guint first;
	guint count;
	guint16 shown;
	gint64 since;	  /* when @shown last changed */
	gboolean cleared; /* at @since, so a pause follows */
} ComtrolEvents;

/* FALSE if the oldest waiting code was dropped to make room. */
gboolean
comtrol_events_add(ComtrolEvents *self, const ComtrolConfig *config, guint16 code, gint64 now);
/* 0 for none. */
guint16 comtrol_events_get(ComtrolEvents *self, const ComtrolConfig *config, gint64 now);
/* Clears @code if it is the one shown. */
void
comtrol_events_clear(ComtrolEvents *self, const ComtrolConfig *config, guint16 code, gint64 now);
