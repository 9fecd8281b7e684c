#include "alarm.h"

typedef struct {
	GSource source;
	AlarmFunc func;
	gpointer data;
} AlarmSource;

static gboolean
dispatch(GSource *source, GSourceFunc unused, gpointer unused_data)
{
	AlarmSource *self = (AlarmSource *)source;
	g_source_set_ready_time(source, ALARM_OFF);
	self->func(self->data);
	return G_SOURCE_CONTINUE;
}

Alarm *
alarm_new(AlarmFunc func, gpointer data)
{
	static GSourceFuncs funcs = {.dispatch = dispatch};
	AlarmSource *self = (AlarmSource *)g_source_new(&funcs, sizeof(AlarmSource));
	self->func = func;
	self->data = data;
	g_source_attach(&self->source, g_main_context_get_thread_default());
	return &self->source;
}

void
alarm_free(Alarm *alarm)
{
	g_source_destroy(alarm);
	g_source_unref(alarm);
}

void
alarm_set(Alarm *alarm, gint64 time)
{
	g_source_set_ready_time(alarm, time);
}

void
alarm_advance(Alarm *alarm, gint64 time)
{
	gint64 set = g_source_get_ready_time(alarm);
	if (set == ALARM_OFF || time < set)
		alarm_set(alarm, time);
}
