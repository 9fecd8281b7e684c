#include "filter.h"

#include <math.h>
#include <string.h>

/* 24.2 - 24.1 falls a little short of 0.1. */
#define ROUNDING 1e-9

/* A state or mode is no measurement, however small its number. */
static gboolean
is_measurement(const TwValue *value)
{
	TwType type = value->item->type;
	return (type == TW_TYPE_UINTEGER || type == TW_TYPE_INTEGER || type == TW_TYPE_FLOAT32) &&
	       value->item->bit_length > 1 && value->label == NULL && isfinite(value->number);
}

static gboolean
value_moved(const TwValue *old, const TwValue *new, double deadband)
{
	if (is_measurement(old) && is_measurement(new))
		return fabs(new->number - old->number) >= deadband * (1 - ROUNDING);
	if (new->item->type == TW_TYPE_STRING || new->item->type == TW_TYPE_OCTET_STRING)
		return old->length != new->length ||
		       memcmp(old->octets, new->octets, new->length) != 0;
	return old->raw.u != new->raw.u;
}

static gboolean
has_moved(const Filter *self, TwLayout *layout)
{
	if (self->rules.deadband == 0 || layout == NULL || !self->latest.valid)
		return TRUE;
	TwValue old[TW_ITEMS_MAX];
	TwValue new[TW_ITEMS_MAX];
	if (!tw_layout_decode(layout, self->sent.octets, self->sent.length, old, NULL) ||
	    !tw_layout_decode(layout, self->latest.octets, self->latest.length, new, NULL))
		return TRUE;
	for (guint i = 0; i < layout->type->count; i++) {
		if (value_moved(&old[i], &new[i], self->rules.deadband))
			return TRUE;
	}
	return FALSE;
}

FilterVerdict
filter_force(Filter *self, gint64 now)
{
	if (self->latest.seq == 0)
		return FILTER_NOTHING;
	gboolean repeated = self->latest.seq == self->sent.seq;
	self->sent = self->latest;
	self->sent_at = now;
	self->held = FALSE;
	return repeated ? FILTER_HEARTBEAT : FILTER_SAMPLE;
}

FilterVerdict
filter_offer(Filter *self, const TwSample *sample, TwLayout *layout, gint64 now)
{
	self->latest = *sample;
	if (self->sent.seq == 0 || sample->valid != self->sent.valid ||
	    sample->description != self->sent.description)
		return filter_force(self, now);
	self->held = has_moved(self, layout);
	if (self->held && now - self->sent_at >= self->rules.min_interval)
		return filter_force(self, now);
	return FILTER_NOTHING;
}

gint64
filter_get_deadline(const Filter *self)
{
	if (self->held)
		return self->sent_at + self->rules.min_interval;
	if (self->rules.heartbeat > 0 && self->sent.seq != 0)
		return self->sent_at + MAX(self->rules.heartbeat, self->rules.min_interval);
	return FILTER_NEVER;
}

FilterVerdict
filter_poll(Filter *self, gint64 now)
{
	if (now < filter_get_deadline(self))
		return FILTER_NOTHING;
	FilterVerdict verdict = self->held ? FILTER_SAMPLE : FILTER_HEARTBEAT;
	filter_force(self, now);
	return verdict;
}
