#include "events.h"

#define SHOWN_FOR (10 * TW_S)

static void
drop(TwCurrentEvents *current, guint slot)
{
	for (; slot + 1 < TW_PORT_EVENTS; slot++) {
		current->events[slot] = current->events[slot + 1];
		current->expiry[slot] = current->expiry[slot + 1];
	}
	current->events[slot] = (TwEvent){0};
	current->expiry[slot] = 0;
}

/* The same event in another mode, or else the one that would have gone first. */
static guint
find_victim(const TwCurrentEvents *current, const TwEvent *event)
{
	guint victim = 0;
	for (guint slot = 0; slot < TW_PORT_EVENTS; slot++) {
		const TwEvent *old = &current->events[slot];
		if (old->qualifier != 0 && old->code == event->code &&
		    !((old->qualifier ^ event->qualifier) & TW_EVENT_FROM_MASTER))
			return slot;
		if (current->expiry[slot] <= current->expiry[victim])
			victim = slot;
	}
	return victim;
}

void
tw_current_events_add(TwCurrentEvents *current, const TwEvent *event, gint64 now)
{
	for (guint slot = find_victim(current, event); slot > 0; slot--) {
		current->events[slot] = current->events[slot - 1];
		current->expiry[slot] = current->expiry[slot - 1];
	}
	gboolean lasts = (event->qualifier & TW_EVENT_MODE_MASK) == TW_EVENT_APPEARS;
	current->events[0] = *event;
	current->expiry[0] = lasts ? TW_NEVER : now + SHOWN_FOR;
}

void
tw_current_events_expire(TwCurrentEvents *current, gint64 now)
{
	for (guint slot = TW_PORT_EVENTS; slot > 0; slot--) {
		if (current->expiry[slot - 1] != 0 && current->expiry[slot - 1] <= now)
			drop(current, slot - 1);
	}
}

void
tw_current_events_forget_device(TwCurrentEvents *current)
{
	for (guint slot = TW_PORT_EVENTS; slot > 0; slot--) {
		if (current->expiry[slot - 1] == TW_NEVER &&
		    !(current->events[slot - 1].qualifier & TW_EVENT_FROM_MASTER))
			drop(current, slot - 1);
	}
}

void
tw_faults_raise_events(TwFaults before, TwFaults after, TwEventFunc raise, gpointer data)
{
	static const struct {
		TwFaults fault;
		guint16 code;
	} codes[] = {
	    {TW_FAULT_CQ_SHORT, 0x1804},    {TW_FAULT_TOO_HOT, 0x1805}, {TW_FAULT_US_SHORT, 0x1806},
	    {TW_FAULT_US_OVERLOAD, 0x1807}, {TW_FAULT_UA_LOW, 0x180E},	{TW_FAULT_UA_SHORT, 0x180F},
	    {TW_FAULT_UA_OVERLOAD, 0x1812},
	};
	for (gsize i = 0; i < G_N_ELEMENTS(codes); i++) {
		if (!((before ^ after) & codes[i].fault))
			continue;
		guint8 mode = after & codes[i].fault ? TW_EVENT_APPEARS : TW_EVENT_DISAPPEARS;
		raise(mode | TW_EVENT_ERROR | TW_EVENT_FROM_MASTER | TW_EVENT_APPLICATION,
		      codes[i].code, data);
	}
}
