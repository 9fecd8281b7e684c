#include "events.h"

static void
clear(ComtrolEvents *self, gint64 when)
{
	self->shown = 0;
	self->since = when;
	self->cleared = TRUE;
}

static void
drop_first(ComtrolEvents *self)
{
	self->first = (self->first + 1) % COMTROL_EVENT_QUEUE;
	self->count--;
}

guint16
comtrol_events_get(ComtrolEvents *self, const ComtrolConfig *config, gint64 now)
{
	/* Where nothing would ever clear a code, the next one replaces it. */
	gboolean replaces = config->event_hold == TW_NEVER && !config->layout.clear_in_pdo;
	for (;;) {
		if (self->shown != 0 && now - self->since >= config->event_hold)
			clear(self, self->since + config->event_hold);
		if (self->count == 0 || (self->shown != 0 && !replaces) ||
		    (self->cleared && now - self->since < config->clear_hold))
			return self->shown;

		gint64 earliest = self->since + (self->cleared ? config->clear_hold : 0);
		self->since = MAX(earliest, self->waiting[self->first].arrived);
		self->shown = self->waiting[self->first].code;
		self->cleared = FALSE;
		drop_first(self);
	}
}

gboolean
comtrol_events_add(ComtrolEvents *self, const ComtrolConfig *config, guint16 code, gint64 now)
{
	comtrol_events_get(self, config, now);
	gboolean full = self->count == COMTROL_EVENT_QUEUE;
	if (full)
		drop_first(self);
	guint last = (self->first + self->count++) % COMTROL_EVENT_QUEUE;
	self->waiting[last].code = code;
	self->waiting[last].arrived = now;
	return !full;
}

void
comtrol_events_clear(ComtrolEvents *self, const ComtrolConfig *config, guint16 code, gint64 now)
{
	if (code != 0 && comtrol_events_get(self, config, now) == code)
		clear(self, now);
}
