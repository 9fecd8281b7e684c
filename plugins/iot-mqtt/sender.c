#include "sender.h"

/* Sizes of records. Their messages are up to twice that, and some brokers stop at 128 kB. */
#define BATCH_OCTETS (32 * 1024)
#define ROUND_OCTETS (256 * 1024)
#define ROUND_EVENTS 16

/* Records that were taken together. They are confirmed together, since a batch reorders ports. */
typedef struct {
	guint64 mark;
	guint count;
} Round;

typedef struct {
	GPtrArray *records;
	gsize octets;
} Batch;

struct Sender {
	const Outlet *outlet;
	const Format *format;
	gpointer state;
	GQueue rounds;
	Alarm *alarm;
	gint64 due; /* of the batch that is filling, or 0 */
	Batch batches[TW_MAX_PORTS + 1];
};

static void
send_batch(Sender *self, guint port)
{
	Batch *batch = &self->batches[port];
	if (batch->records->len > 0)
		self->format->send_samples(self->state, port,
					   (const Record *const *)batch->records->pdata,
					   batch->records->len);
	g_ptr_array_set_size(batch->records, 0);
	batch->octets = 0;
}

static guint
send_batches(Sender *self)
{
	guint count = 0;
	guint events = 0;
	gsize octets = 0;
	const Record *record;
	while (octets < ROUND_OCTETS && events < ROUND_EVENTS &&
	       (record = spool_take(self->outlet->spool)) != NULL) {
		guint port = stream_get_port(record->stream);
		count++;
		octets += record->length;
		if (stream_has_events(record->stream)) {
			self->format->send_event(self->state, port, record);
			events++;
			continue;
		}
		Batch *batch = &self->batches[port];
		g_ptr_array_add(batch->records, (gpointer)record);
		batch->octets += record->length;
		if (batch->octets >= BATCH_OCTETS)
			send_batch(self, port);
	}
	for (guint port = 1; port <= TW_MAX_PORTS; port++)
		send_batch(self, port);
	return count;
}

static guint
send_one(Sender *self)
{
	const Record *record = spool_take(self->outlet->spool);
	if (record == NULL)
		return 0;
	guint port = stream_get_port(record->stream);
	if (stream_has_events(record->stream))
		self->format->send_event(self->state, port, record);
	else
		self->format->send_samples(self->state, port, &record, 1);
	return 1;
}

static void
confirm(Sender *self)
{
	guint count = 0;
	for (Round *round; (round = g_queue_peek_head(&self->rounds)) != NULL &&
			   link_has_confirmed(self->outlet->link, round->mark);) {
		count += round->count;
		g_free(g_queue_pop_head(&self->rounds));
	}
	if (count > 0)
		spool_confirm(self->outlet->spool, count);
}

static gboolean
is_due(Sender *self)
{
	if (self->outlet->options->batch_us == 0)
		return TRUE;
	gint64 now = g_get_monotonic_time();
	if (self->due == 0) {
		self->due = now + self->outlet->options->batch_us;
		alarm_set(self->alarm, self->due);
	}
	return now >= self->due;
}

static gboolean
may_send(Sender *self)
{
	return link_is_up(self->outlet->link) && self->outlet->may_read &&
	       (self->format->is_ready == NULL || self->format->is_ready(self->state));
}

static void
send_rounds(Sender *self, gboolean at_once)
{
	const Outlet *outlet = self->outlet;
	if (self->format->announce != NULL && link_has_room(outlet->link))
		self->format->announce(self->state);
	while (may_send(self) && spool_can_take(outlet->spool) && (at_once || is_due(self)) &&
	       link_has_room(outlet->link)) {
		Round round = {.count = outlet->options->batch_us > 0 ? send_batches(self)
								      : send_one(self)};
		round.mark = link_get_mark(outlet->link);
		g_queue_push_tail(&self->rounds, g_memdup2(&round, sizeof(round)));
	}
	if (!spool_can_take(outlet->spool))
		self->due = 0;
	confirm(self);
}

void
sender_pump(Sender *self)
{
	send_rounds(self, FALSE);
}

void
sender_flush(Sender *self)
{
	send_rounds(self, TRUE);
}

void
sender_finish(Sender *self, gint64 deadline)
{
	do
		sender_flush(self);
	while (link_is_up(self->outlet->link) && link_wait(self->outlet->link, deadline) &&
	       may_send(self) && spool_can_take(self->outlet->spool) &&
	       g_get_monotonic_time() < deadline);
	confirm(self);
}

void
sender_rewind(Sender *self)
{
	confirm(self);
	g_queue_clear_full(&self->rounds, g_free);
	spool_rewind(self->outlet->spool);
}

Sender *
sender_new(const Outlet *outlet, const Format *format, gpointer state)
{
	Sender *self = g_new0(Sender, 1);
	self->outlet = outlet;
	self->format = format;
	self->state = state;
	self->alarm = alarm_new((AlarmFunc)sender_pump, self);
	for (guint port = 1; port <= TW_MAX_PORTS; port++)
		self->batches[port].records = g_ptr_array_new();
	return self;
}

void
sender_free(Sender *self)
{
	alarm_free(self->alarm);
	g_queue_clear_full(&self->rounds, g_free);
	for (guint port = 1; port <= TW_MAX_PORTS; port++)
		g_ptr_array_unref(self->batches[port].records);
	g_free(self);
}
