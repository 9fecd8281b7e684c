/* A one-shot timer that can be set again and again. */
#pragma once

#include <glib.h>

#define ALARM_NOW 0
#define ALARM_OFF (-1)

typedef GSource Alarm;
typedef void (*AlarmFunc)(gpointer data);

/* @func runs in the thread-default GMainContext of this call. */
Alarm *alarm_new(AlarmFunc func, gpointer data);
void alarm_free(Alarm *alarm);

/* Any thread. @time is that of g_get_monotonic_time(). */
void alarm_set(Alarm *alarm, gint64 time);
/* In the alarm's thread: the same, unless it rings earlier already. */
void alarm_advance(Alarm *alarm, gint64 time);
