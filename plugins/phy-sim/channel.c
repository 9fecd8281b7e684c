#include "channel.h"

#define NOMINAL_MV	24000
#define LOWEST_MV	18000
#define BROWN_OUT_MV	9000 /* below this a device is off */
#define SAGGING_MV	16000
#define DEVICE_MA	40
#define AMBIENT_CELSIUS 35
#define HOTTEST_CELSIUS 125

#define US_TRIPPED (TW_FAULT_US_SHORT | TW_FAULT_US_OVERLOAD | TW_FAULT_PHY)
#define UA_TRIPPED (TW_FAULT_UA_SHORT | TW_FAULT_UA_OVERLOAD | TW_FAULT_PHY)
#define CQ_TRIPPED (TW_FAULT_CQ_SHORT | TW_FAULT_TOO_HOT | TW_FAULT_PHY)

static void
publish(SimChannel *channel)
{
	SimView *view = &channel->view;
	view->pd = (SimProcessData){0};
	view->state = SIM_STATE_OFF;
	if (channel->unit != NULL) {
		view->pd = *sim_device_get_process_data(channel->unit->device);
		view->state = sim_device_get_state(channel->unit->device);
	}
	view->pdout_valid = view->pd.out_valid;
	tw_snapshot_write(channel->snapshot, view);
}

static gboolean
exceeds(gint32 ma, guint32 limit)
{
	return limit > 0 && (guint32)ma > limit;
}

/* A supply that is shorted or overloaded switches off, and comes back once the cause is gone. */
static void
settle_supplies(SimChannel *channel)
{
	const SimControls *controls = &channel->controls;
	const TwPhyConfig *config = &channel->config;
	TwFaults faults = controls->fault->reported;
	gboolean ua_on = config->pin2 == TW_PIN2_SUPPLY ||
			 (config->pin2 == TW_PIN2_OUTPUT && channel->levels.pin2);
	gboolean attached = channel->unit != NULL && controls->plugged;
	TwMeasurements measured = {
	    .us_mv = MIN(controls->us_mv, faults & TW_FAULT_US_LOW ? SAGGING_MV : G_MAXINT32),
	    .ua_mv = MIN(controls->ua_mv, faults & TW_FAULT_UA_LOW ? SAGGING_MV : G_MAXINT32),
	    .us_ma = config->power ? controls->us_load_ma + (attached ? DEVICE_MA : 0) : 0,
	    .ua_ma = ua_on ? controls->ua_load_ma : 0,
	    .celsius = faults & TW_FAULT_TOO_HOT ? HOTTEST_CELSIUS + 25 : controls->celsius,
	};

	faults |= (measured.us_mv < LOWEST_MV ? TW_FAULT_US_LOW : 0) |
		  (measured.ua_mv < LOWEST_MV ? TW_FAULT_UA_LOW : 0) |
		  (exceeds(measured.us_ma, config->us_limit_ma) ? TW_FAULT_US_OVERLOAD : 0) |
		  (exceeds(measured.ua_ma, config->ua_limit_ma) ? TW_FAULT_UA_OVERLOAD : 0) |
		  (measured.celsius > HOTTEST_CELSIUS ? TW_FAULT_TOO_HOT : 0);
	if (!config->power || (faults & US_TRIPPED))
		measured.us_mv = measured.us_ma = 0;
	if (!ua_on || (faults & UA_TRIPPED))
		measured.ua_mv = measured.ua_ma = 0;
	channel->status.faults = faults;
	channel->status.measured = measured;
}

static void
settle_pins(SimChannel *channel)
{
	TwPhyStatus *status = &channel->status;
	SimView *view = &channel->view;
	gboolean alive = !(status->faults & TW_FAULT_PHY);
	view->power = status->measured.us_mv >= BROWN_OUT_MV;
	view->pin4 = channel->controls.pin4 && !(status->faults & TW_FAULT_CQ_SHORT);
	if (channel->config.mode == TW_PORT_MODE_DO)
		view->pin4 = channel->levels.pin4 && view->power && !(status->faults & CQ_TRIPPED);
	view->pin2 = channel->controls.pin2;
	if (channel->config.pin2 != TW_PIN2_INPUT)
		view->pin2 = status->measured.ua_mv >= BROWN_OUT_MV;
	view->green = alive && channel->levels.green;
	view->red = alive && channel->levels.red;
	status->pin4 = view->pin4;
	status->pin2 = view->pin2;
}

static void
settle_device(SimChannel *channel)
{
	const SimControls *controls = &channel->controls;
	SimUnit *unit = channel->unit;
	gboolean powered = unit != NULL && controls->plugged && channel->view.power;
	gboolean reachable = powered && channel->config.mode == TW_PORT_MODE_IOLINK &&
			     !(channel->status.faults & CQ_TRIPPED);
	/* A reply that is on its way ends with the connection. */
	if (!reachable && channel->wire.length > 0)
		channel->wire.result = TW_PHY_FAILED;
	channel->listener = reachable ? unit->device : NULL;
	if (unit == NULL)
		return;

	sim_unit_set_power(unit, powered);
	sim_device_set_isdu_faults(unit->device, controls->fault->isdu_delay,
				   controls->fault->bad_chkpdu);
	sim_unit_hold(unit, controls->held ? controls->pdin : NULL);
	unit->invalid = controls->fault->invalid_data;
	unit->storm = controls->fault->event_storm;
}

/* All that follows from the inputs is worked out when one changes, so that a cycle is cheap. */
static void
settle(SimChannel *channel)
{
	settle_supplies(channel);
	settle_pins(channel);
	settle_device(channel);
	publish(channel);
}

void
sim_channel_init(SimChannel *channel, guint number, SimUnit *unit)
{
	*channel = (SimChannel){
	    .unit = unit,
	    .controls = {.fault = &sim_faults[0],
			 .plugged = unit != NULL,
			 .us_mv = NOMINAL_MV,
			 .ua_mv = NOMINAL_MV,
			 .celsius = AMBIENT_CELSIUS},
	    .wire.random = number * 0x9E3779B1,
	    .snapshot = tw_snapshot_new(sizeof(SimView)),
	};
	settle(channel);
}

void
sim_channel_clear(SimChannel *channel)
{
	g_clear_pointer(&channel->unit, sim_unit_free);
	g_clear_pointer(&channel->snapshot, tw_snapshot_free);
}

void
sim_channel_control(SimChannel *channel, const SimControls *controls)
{
	channel->controls = *controls;
	settle(channel);
}

SimUnit *
sim_channel_swap(SimChannel *channel, SimUnit *unit, const SimControls *controls)
{
	SimUnit *old = channel->unit;
	channel->unit = unit;
	if (channel->wire.length > 0)
		channel->wire.result = TW_PHY_FAILED;
	sim_channel_control(channel, controls);
	return old;
}

void
sim_channel_configure(SimChannel *channel, const TwPhyConfig *config)
{
	channel->config = *config;
	settle(channel);
}

void
sim_channel_drive(SimChannel *channel, const TwPhyLevels *levels)
{
	channel->levels = *levels;
	settle(channel);
}

void
sim_channel_wake_up(SimChannel *channel, gint64 now)
{
	sim_wire_wake_up(&channel->wire, channel->listener, now);
	publish(channel);
}

void
sim_channel_send(SimChannel *channel, const TwPhyMessage *message, gint64 now)
{
	sim_wire_send(&channel->wire, channel->listener, channel->controls.fault, message, now);
	publish(channel);
}

TwPhyResult
sim_channel_receive(SimChannel *channel, TwPhyReply *reply, gint64 now)
{
	if (channel->status.faults & TW_FAULT_PHY)
		return TW_PHY_PENDING;
	return sim_wire_receive(&channel->wire, reply, now);
}

void
sim_channel_read_status(SimChannel *channel, TwPhyStatus *status, gint64 now)
{
	if (channel->status.faults & TW_FAULT_PHY) {
		/* Like a chip after a reset, it drives nothing until the core tells it again. */
		channel->levels = (TwPhyLevels){0};
		status->faults = TW_FAULT_PHY;
		status->advice = "the simulated fault is dead-transceiver; set it to none";
		return;
	}
	status->pin4 = channel->status.pin4;
	status->pin2 = channel->status.pin2;
	status->faults = channel->status.faults;
	status->measured = channel->status.measured;

	if (channel->unit == NULL)
		return;
	sim_device_advance(channel->unit->device, now);
	if ((gint32)sim_device_get_state(channel->unit->device) != channel->view.state)
		publish(channel);
}
