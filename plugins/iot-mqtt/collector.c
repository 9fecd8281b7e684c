#include "collector.h"

#include "filter.h"

#define SAMPLES_PER_WAKING 2048

struct Collector {
	const Outlet *outlet;
	AlarmFunc queued;
	gpointer data;
	TwSampleReader *reader;
	GSource *source;
	Alarm *alarm;
	gboolean open;
	GString *scratch;
	Filter *filters[TW_MAX_PORTS + 1]; /* NULL for a port that is not published */
};

static void
obey(Collector *self, Filter *filter, FilterVerdict verdict, gint64 now)
{
	gint64 deadline = filter_get_deadline(filter);
	if (deadline != FILTER_NEVER)
		alarm_advance(self->alarm, deadline);
	if (verdict == FILTER_NOTHING)
		return;

	TwSample sample = filter->latest;
	gboolean heartbeat = verdict == FILTER_HEARTBEAT;
	if (heartbeat)
		sample.time = g_get_real_time();
	reading_pack(self->scratch, tw_core_get_port(self->outlet->core, sample.port), &sample,
		     self->outlet->run, heartbeat);
	spool_push(self->outlet->spool, stream_of_samples(sample.port), !heartbeat,
		   self->scratch->str, self->scratch->len, now);
}

/* Returns whether more may wait. */
static gboolean
read_samples(Collector *self, guint most)
{
	gint64 now = g_get_monotonic_time();
	for (guint i = 0; i < most; i++) {
		TwSample sample;
		if (!tw_sample_reader_next(self->reader, &sample))
			return FALSE;
		Filter *filter = self->filters[sample.port];
		if (filter == NULL)
			continue;
		if (!self->open) {
			filter->latest = sample;
			continue;
		}
		spool_skip(self->outlet->spool, stream_of_samples(sample.port), sample.lost);
		g_autoptr(TwDevice) device = NULL;
		if (filter->rules.deadband > 0)
			device = tw_port_find_device(
			    tw_core_get_port(self->outlet->core, sample.port), sample.description);
		obey(self, filter,
		     filter_offer(filter, &sample, device != NULL ? device->pdin : NULL, now), now);
	}
	return TRUE;
}

static gboolean
on_samples(gpointer data)
{
	Collector *self = data;
	read_samples(self, SAMPLES_PER_WAKING);
	self->queued(self->data);
	return G_SOURCE_CONTINUE;
}

static void
on_alarm(gpointer data)
{
	Collector *self = data;
	/* A heartbeat vouches for the present, so it may not overtake a change. */
	if (read_samples(self, SAMPLES_PER_WAKING)) {
		alarm_set(self->alarm, ALARM_NOW);
	} else if (self->open) {
		gint64 now = g_get_monotonic_time();
		for (guint port = 1; port <= TW_MAX_PORTS; port++) {
			Filter *filter = self->filters[port];
			if (filter != NULL)
				obey(self, filter, filter_poll(filter, now), now);
		}
	}
	self->queued(self->data);
}

Collector *
collector_new(const Outlet *outlet, TwSampleReader *reader, AlarmFunc queued, gpointer data)
{
	Collector *self = g_new0(Collector, 1);
	self->outlet = outlet;
	self->queued = queued;
	self->data = data;
	self->reader = reader;
	self->scratch = g_string_new(NULL);
	const Options *options = outlet->options;
	for (guint i = 0; i < options->ports->len; i++) {
		Filter filter = {
		    .rules = {options->min_interval_us, options->heartbeat_us, options->deadband}};
		self->filters[g_array_index(options->ports, guint, i)] =
		    g_memdup2(&filter, sizeof(filter));
	}
	self->alarm = alarm_new(on_alarm, self);
	self->source = tw_sample_reader_create_source(reader);
	g_source_set_callback(self->source, on_samples, self, NULL);
	g_source_attach(self->source, g_main_context_get_thread_default());
	return self;
}

void
collector_free(Collector *self)
{
	g_source_destroy(self->source);
	g_source_unref(self->source);
	tw_sample_reader_free(self->reader);
	alarm_free(self->alarm);
	for (guint port = 1; port <= TW_MAX_PORTS; port++)
		g_free(self->filters[port]);
	g_string_free(self->scratch, TRUE);
	g_free(self);
}

static gboolean
is_any(Collector *self, guint port)
{
	return TRUE;
}

static gboolean
is_held(Collector *self, guint port)
{
	return self->filters[port]->held;
}

static gboolean
is_owed(Collector *self, guint port)
{
	return spool_owes(self->outlet->spool, stream_of_samples(port));
}

static void
force_each(Collector *self, gboolean (*chosen)(Collector *self, guint port))
{
	gint64 now = g_get_monotonic_time();
	for (guint port = 1; self->open && port <= TW_MAX_PORTS; port++) {
		Filter *filter = self->filters[port];
		if (filter != NULL && chosen(self, port))
			obey(self, filter, filter_force(filter, now), now);
	}
}

void
collector_set_open(Collector *self, gboolean open)
{
	if (open == self->open)
		return;
	self->open = open;
	force_each(self, is_any);
}

void
collector_add_event(Collector *self, TwPort *port, const TwEvent *event)
{
	if (!self->open)
		return;
	event_pack(self->scratch, port, event);
	spool_push(self->outlet->spool, stream_of_events(tw_port_get_number(port)), TRUE,
		   self->scratch->str, self->scratch->len, g_get_monotonic_time());
}

void
collector_repair(Collector *self)
{
	if (!read_samples(self, SAMPLES_PER_WAKING))
		force_each(self, is_owed);
}

void
collector_drain(Collector *self)
{
	/* Bounded, since the cycle thread runs on when only this instance stops. */
	read_samples(self, TW_SAMPLE_HISTORY + TW_MAX_PORTS);
	force_each(self, is_held);
}
