/* One simulated class B port as the cycle thread sees it: supplies, pins, cable and device. */
#pragma once

#include "unit.h"
#include "wire.h"

/* What the user has set. */
typedef struct {
	const SimFault *fault;
	gint32 plugged;
	gint32 pin4;
	gint32 pin2;
	gint32 us_mv;
	gint32 ua_mv;
	gint32 us_load_ma;
	gint32 ua_load_ma;
	gint32 celsius;
	gboolean held;
	guint8 pdin[TW_PD_MAX];
} SimControls;

/* What the user can see. */
typedef struct {
	SimProcessData pd;
	gint32 state; /* a SimState */
	gint32 pdout_valid;
	gint32 pin4;
	gint32 pin2;
	gint32 power;
	gint32 green;
	gint32 red;
} SimView;

typedef struct {
	SimUnit *unit; /* NULL for an empty port */
	SimControls controls;
	TwPhyConfig config;
	TwPhyLevels levels;
	TwPhyStatus status;
	SimDevice *listener; /* the device, while messages reach it */
	SimWire wire;
	SimView view;
	TwSnapshot *snapshot; /* of @view, for any thread */
} SimChannel;

/* Before the cycle thread starts, and after it has stopped. The channel takes @unit. */
void sim_channel_init(SimChannel *channel, guint number, SimUnit *unit);
void sim_channel_clear(SimChannel *channel);

/* The rest is for the cycle thread. */

void sim_channel_control(SimChannel *channel, const SimControls *controls);
/* Takes @unit, which may be NULL, and gives back the one that was there. */
SimUnit *sim_channel_swap(SimChannel *channel, SimUnit *unit, const SimControls *controls);

void sim_channel_configure(SimChannel *channel, const TwPhyConfig *config);
void sim_channel_drive(SimChannel *channel, const TwPhyLevels *levels);
void sim_channel_wake_up(SimChannel *channel, gint64 now);
void sim_channel_send(SimChannel *channel, const TwPhyMessage *message, gint64 now);
TwPhyResult sim_channel_receive(SimChannel *channel, TwPhyReply *reply, gint64 now);
void sim_channel_read_status(SimChannel *channel, TwPhyStatus *status, gint64 now);
