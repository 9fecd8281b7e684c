#include "statistics.h"

#include <string.h>

#define FIRST_DEVICE_ERROR 0x8000

void
comtrol_note_state(ComtrolStatistics *self, TwPortState state)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	if (state == self->state)
		return;
	if (state == TW_PORT_STATE_REJECTED ||
	    (state == TW_PORT_STATE_NO_DEVICE && self->state == TW_PORT_STATE_PREOPERATE))
		self->counts[COMTROL_INITIALIZATION_ERRORS]++;
	if (state == TW_PORT_STATE_PHY_FAULT)
		self->counts[COMTROL_INTERNAL_ERRORS]++;
	self->initialized = comtrol_is_operational(state) ? tw_now() : 0;
	self->state = state;
}

void
comtrol_note_event(ComtrolStatistics *self, const TwEvent *event)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	guint64 before = self->counts[COMTROL_EVENTS]++;
	if (before < COMTROL_KEPT_EVENTS)
		self->first_events[before] = *event;
	memmove(self->last_events, self->last_events + 1,
		(COMTROL_KEPT_EVENTS - 1) * sizeof *event);
	self->last_events[COMTROL_KEPT_EVENTS - 1] = *event;
}

void
comtrol_note_time(ComtrolStatistics *self, ComtrolTimed what, gint64 began, gsize octets)
{
	guint64 us = (tw_now() - began) / TW_US;
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
	ComtrolTimes *times = &self->times[what];
	times->least_us = times->count == 0 ? us : MIN(times->least_us, us);
	times->most_us = MAX(times->most_us, us);
	times->total_us += us;
	times->octets += octets;
	times->count++;
}

gboolean
comtrol_is_link_error(const TwResult *result)
{
	return result->code == TW_CODE_IOLINK && result->iolink_error < FIRST_DEVICE_ERROR &&
	       result->iolink_error != TW_ISDU_ERROR_NOT_SUPPORTED;
}

void
comtrol_note_isdu(ComtrolStatistics *self,
		  ComtrolTimed what,
		  gint64 began,
		  gsize written,
		  const TwResult *result)
{
	gboolean read = what == COMTROL_TIME_READ;
	self->counts[read ? COMTROL_READ_ATTEMPTS : COMTROL_WRITE_ATTEMPTS]++;
	if (tw_code_is_ok(result->code))
		comtrol_note_time(self, what, began, read ? result->length : written);
	else
		self->counts[read ? COMTROL_READ_ERRORS : COMTROL_WRITE_ERRORS]++;
	if (comtrol_is_link_error(result))
		self->counts[COMTROL_DEVICE_ERRORS]++;
}
