#include "timer.h"

typedef struct {
	GSource source;
	EipFunc func;
	gpointer data;
	gint64 deadline; /* of a timer */
	gint64 armed;	 /* when it wakes, never after the deadline */
	gpointer tag;	 /* of a watch */
} Source;

static Source *
source_new(GSourceFuncs *funcs, EipFunc func, gpointer data)
{
	Source *self = (Source *)g_source_new(funcs, sizeof *self);
	self->func = func;
	self->data = data;
	/* GLib would otherwise take the source out of the poll set around each dispatch, and wake
	 * its own loop to say so. Nothing here runs a nested loop. */
	g_source_set_can_recurse(&self->source, TRUE);
	g_source_attach(&self->source, g_main_context_get_thread_default());
	return self;
}

static void
arm(Source *self)
{
	self->armed = self->deadline;
	g_source_set_ready_time(&self->source,
				self->deadline == TW_NEVER ? -1 : self->deadline / TW_US + 1);
}

static gboolean
dispatch_timer(GSource *source, GSourceFunc callback, gpointer data)
{
	Source *self = (Source *)source;
	gboolean due = tw_now() >= self->deadline;
	if (due)
		self->deadline = TW_NEVER;
	arm(self);
	if (due)
		self->func(self->data);
	return G_SOURCE_CONTINUE;
}

GSource *
eip_timer_new(EipFunc func, gpointer data)
{
	static GSourceFuncs funcs = {.dispatch = dispatch_timer};
	Source *self = source_new(&funcs, func, data);
	self->deadline = self->armed = TW_NEVER;
	return &self->source;
}

void
eip_timer_set(GSource *timer, gint64 deadline)
{
	Source *self = (Source *)timer;
	self->deadline = deadline;
	if (deadline < self->armed)
		arm(self);
}

static gboolean
dispatch_watch(GSource *source, GSourceFunc callback, gpointer data)
{
	Source *self = (Source *)source;
	self->func(self->data);
	return G_SOURCE_CONTINUE;
}

GSource *
eip_watch_new(int fd, EipFunc func, gpointer data)
{
	static GSourceFuncs funcs = {.dispatch = dispatch_watch};
	Source *self = source_new(&funcs, func, data);
	self->tag = g_source_add_unix_fd(&self->source, fd, G_IO_IN);
	return &self->source;
}

void
eip_watch_set(GSource *watch, GIOCondition condition)
{
	g_source_modify_unix_fd(watch, ((Source *)watch)->tag, condition);
}

void
eip_source_free(GSource *source)
{
	g_source_destroy(source);
	g_source_unref(source);
}
