/* A port's three current events, and the events that its PHY's faults stand for. */
#pragma once

#include <triwire/image.h>

typedef struct {
	TwEvent events[TW_PORT_EVENTS]; /* newest first */
	gint64 expiry[TW_PORT_EVENTS];
} TwCurrentEvents;

void tw_current_events_add(TwCurrentEvents *current, const TwEvent *event, gint64 now);
void tw_current_events_expire(TwCurrentEvents *current, gint64 now);
/* A device that has gone will never say that its events have disappeared. */
void tw_current_events_forget_device(TwCurrentEvents *current);

typedef void (*TwEventFunc)(guint8 qualifier, guint16 code, gpointer data);

void tw_faults_raise_events(TwFaults before, TwFaults after, TwEventFunc raise, gpointer data);
