/* The event memory, and the device status that follows from events. */
#include "private.h"

#define STATUS_DETAILS	  0x80
#define STATUS_PD_INVALID 0x40

enum {
	DEVICE_OK = 0,
	DEVICE_OUT_OF_SPECIFICATION = 2,
	DEVICE_FAILURE = 4,
};

static void
put_event(guint8 *octets, Event event)
{
	octets[0] = event.qualifier;
	sim_put_integer(octets + 1, 2, event.code);
}

static void
track(Events *events, Event event)
{
	guint mode = event.qualifier & TW_EVENT_MODE_MASK;
	if (mode != TW_EVENT_DISAPPEARS && (event.qualifier & TW_EVENT_TYPE_MASK) == TW_EVENT_ERROR)
		events->error_count++;
	if (mode == TW_EVENT_SINGLE_SHOT)
		return;

	guint kept = 0;
	for (guint i = 0; i < events->n_active; i++) {
		if (events->active[i].code != event.code)
			events->active[kept++] = events->active[i];
	}
	if (mode == TW_EVENT_APPEARS && kept < EVENT_QUEUE)
		events->active[kept++] = event;
	events->n_active = kept;
}

gboolean
sim_device_raise_event(SimDevice *device, guint8 qualifier, guint16 code)
{
	Events *events = &device->events;
	if (events->n_waiting == EVENT_QUEUE)
		return FALSE;
	Event event = {qualifier, code};
	events->waiting[events->n_waiting++] = event;
	track(events, event);
	return TRUE;
}

gboolean
sim_events_trigger(SimDevice *device, guint16 index, guint8 value)
{
	for (guint i = 0; i < device->description->n_triggers; i++) {
		const SimTrigger *trigger = &device->description->triggers[i];
		if (trigger->index != index ||
		    (value != trigger->appear && value != trigger->disappear))
			continue;
		guint8 mode = value == trigger->appear ? TW_EVENT_APPEARS : TW_EVENT_DISAPPEARS;
		if (trigger->type == TW_EVENT_NOTIFICATION)
			mode = TW_EVENT_SINGLE_SHOT;
		sim_device_raise_event(device, mode | trigger->type | TW_EVENT_APPLICATION,
				       trigger->code);
		return TRUE;
	}
	return FALSE;
}

/* A master that starts afresh is told again of all that still holds. */
void
sim_events_restart(SimDevice *device)
{
	Events *events = &device->events;
	events->flag = FALSE;
	events->told_invalid = FALSE;
	memset(events->memory, 0, sizeof events->memory);
	memcpy(events->waiting, events->active, sizeof events->waiting);
	events->n_waiting = events->n_active;
}

gboolean
sim_events_update_flag(SimDevice *device)
{
	Events *events = &device->events;
	if (events->flag || device->state < SIM_STATE_PREOPERATE)
		return events->flag;

	gboolean invalid = device->revision == TW_REVISION_1_0 && !device->pd.in_valid;
	guint8 status = invalid ? STATUS_PD_INVALID : 0;
	if (invalid != events->told_invalid) {
		events->told_invalid = invalid;
	} else if (events->n_waiting > 0) {
		guint count = MIN(events->n_waiting, EVENT_SLOTS);
		for (guint slot = 0; slot < count; slot++)
			put_event(events->memory + 1 + 3 * slot, events->waiting[slot]);
		events->n_waiting -= count;
		memmove(events->waiting, events->waiting + count,
			events->n_waiting * sizeof(Event));
		status |= STATUS_DETAILS | ((1 << count) - 1);
	} else {
		return FALSE;
	}
	events->memory[0] = status;
	events->status_read = FALSE;
	events->flag = TRUE;
	return TRUE;
}

void
sim_events_read(SimDevice *device, guint address, guint8 *od, guint length)
{
	Events *events = &device->events;
	events->status_read |= address == 0;
	if (address < sizeof events->memory)
		memcpy(od, events->memory + address, MIN(length, sizeof events->memory - address));
}

void
sim_events_acknowledge(SimDevice *device)
{
	Events *events = &device->events;
	/* A retried acknowledgement must not discard the events that have moved up since. */
	if (!events->status_read)
		return;
	events->flag = FALSE;
	memset(events->memory, 0, sizeof events->memory);
	events->memory[0] = events->told_invalid ? STATUS_PD_INVALID : 0;
}

void
sim_events_describe(const SimDevice *device, guint16 index, guint8 *value, guint length)
{
	const Events *events = &device->events;
	guint status = DEVICE_OK;
	memset(value, 0, length);
	for (guint i = 0; i < events->n_active; i++) {
		guint type = events->active[i].qualifier & TW_EVENT_TYPE_MASK;
		if (type == TW_EVENT_ERROR)
			status = DEVICE_FAILURE;
		else if (type == TW_EVENT_WARNING)
			status = MAX(status, DEVICE_OUT_OF_SPECIFICATION);
		if (index == INDEX_DETAILED_STATUS && 3 * i + 3 <= length)
			put_event(value + 3 * i, events->active[i]);
	}
	if (index != INDEX_DETAILED_STATUS)
		sim_put_integer(value, length,
				index == INDEX_ERROR_COUNT ? events->error_count : status);
}
