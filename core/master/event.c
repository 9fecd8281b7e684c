/* The event handler: IDLE -> READ (the status code, then each marked slot) -> ACKNOWLEDGE. */
#include "machines.h"

#include <string.h>

#define STATUS_TYPE_2		 0x80
#define STATUS_TYPE_1_PD_INVALID 0x40 /* unverified: that a V1.0 device says it this way */
#define DS_UPLOAD_REQ		 0xFF91

/* What the bits of status code type 1 stand for. */
static const struct {
	guint8 type;
	guint16 code;
} type_1_events[] = {
    {TW_EVENT_NOTIFICATION, 0xFF80}, {TW_EVENT_WARNING, 0xFF80}, {TW_EVENT_ERROR, 0x6320},
    {TW_EVENT_ERROR, 0xFF80},	     {TW_EVENT_ERROR, 0xFF10},
};

void
tw_events_watch(TwMaster *master, guint8 cks)
{
	TwEventHandler *events = &master->events;
	if (events->state != TW_EVENTS_IDLE || !master->system.past_startup)
		return;
	if ((cks & TW_CKS_EVENT) == 0) {
		events->unsure = FALSE;
		return;
	}
	events->state = TW_EVENTS_READ;
	events->address = 0;
	memset(events->memory, 0, sizeof events->memory);
}

gboolean
tw_events_have_details(const TwMaster *master)
{
	return (master->events.memory[0] & STATUS_TYPE_2) != 0;
}

void
tw_events_request(const TwMaster *master, TwOdRequest *request)
{
	const TwEventHandler *events = &master->events;
	request->mc = events->state == TW_EVENTS_READ
			  ? TW_MC_READ | TW_MC_DIAGNOSIS | events->address
			  : TW_MC_DIAGNOSIS;
}

static void
report_type_1(TwMaster *master, guint8 status)
{
	for (guint bit = 0; bit < G_N_ELEMENTS(type_1_events); bit++) {
		guint8 qualifier =
		    TW_EVENT_SINGLE_SHOT | type_1_events[bit].type | TW_EVENT_APPLICATION;
		if ((status & 1 << bit) != 0)
			tw_master_report_event(master, qualifier, type_1_events[bit].code);
	}
}

static void
report_type_2(TwMaster *master, const guint8 *memory)
{
	/* slots that are not marked were not read, and hold zeros */
	for (const guint8 *slot = memory + 1; slot < memory + TW_EVENT_MEMORY; slot += 3) {
		guint8 qualifier = slot[0] & ~TW_EVENT_FROM_MASTER;
		guint16 code = tw_wire_get(slot + 1, 2);
		if (code == DS_UPLOAD_REQ) {
			master->status.upload_requests++;
			tw_storage_request(master, 0);
		} else if (qualifier != 0) {
			tw_master_report_event(master, qualifier, code);
		}
	}
}

static void
report(TwMaster *master)
{
	TwEventHandler *events = &master->events;
	gboolean seen =
	    events->unsure && memcmp(events->memory, events->reported, TW_EVENT_MEMORY) == 0;
	guint8 status = events->memory[0];
	events->unsure = FALSE;
	if ((status & STATUS_TYPE_2) == 0 && master->status.revision == TW_REVISION_1_0)
		tw_pd_status_code(master, (status & STATUS_TYPE_1_PD_INVALID) != 0, !seen);
	if (seen)
		return;
	memcpy(events->reported, events->memory, TW_EVENT_MEMORY);
	if ((status & STATUS_TYPE_2) != 0)
		report_type_2(master, events->memory);
	else
		report_type_1(master, status);
}

static gboolean
is_marked(guint8 status, guint address)
{
	return (status & STATUS_TYPE_2) != 0 && (status & 1 << (address - 1) / 3) != 0;
}

void
tw_events_reply(TwMaster *master, const guint8 *od, guint8 cks)
{
	TwEventHandler *events = &master->events;
	/* the reply to the acknowledgement still shows the old flag */
	if (events->state == TW_EVENTS_ACKNOWLEDGE) {
		events->state = TW_EVENTS_IDLE;
		return;
	}
	/* noise raised the flag, and the memory holds old news */
	if (events->address == 0 && (cks & TW_CKS_EVENT) == 0) {
		events->state = TW_EVENTS_IDLE;
		return;
	}

	events->memory[events->address] = od[0];
	guint8 status = events->memory[0];
	while (++events->address < TW_EVENT_MEMORY) {
		if (is_marked(status, events->address))
			return;
	}
	events->state = TW_EVENTS_ACKNOWLEDGE;
	report(master);
}

void
tw_events_failed(TwMaster *master)
{
	/* If only the reply was lost, a repeat would acknowledge the next events unread. Instead
	 * the memory is read again, and reported if it differs. */
	TwEventHandler *events = &master->events;
	if (events->state != TW_EVENTS_ACKNOWLEDGE)
		return;
	events->state = TW_EVENTS_IDLE;
	events->unsure = TRUE;
}
