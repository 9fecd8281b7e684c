/* The mode handler and the message handler: states, and one M-sequence at a time. */
#include "private.h"

#define T_DSIO (300 * TW_MS)

#define MC_READ		 0x80
#define CKS_EVENT	 0x80
#define CKS_PD_INVALID	 0x40
#define INTERLEAVED_PAIR 2

typedef enum {
	CHANNEL_PROCESS,
	CHANNEL_PAGE,
	CHANNEL_DIAGNOSIS,
	CHANNEL_ISDU,
} Channel;

static Channel
channel_of(guint8 mc)
{
	return mc >> 5 & 3;
}

SimDevice *
sim_device_new(const SimDescription *description)
{
	SimDevice *device = g_new0(SimDevice, 1);
	device->description = description;
	device->pd.in_length = (description->pdin_bits + 7) / 8;
	device->pd.out_length = (description->pdout_bits + 7) / 8;
	device->pd.in_valid = TRUE;
	sim_parameters_init(device);
	sim_device_set_power(device, TRUE);
	return device;
}

void
sim_device_free(SimDevice *device)
{
	if (device == NULL)
		return;
	sim_parameters_clear(device);
	g_free(device);
}

void
sim_device_enter(SimDevice *device, SimState state)
{
	Framing framing = sim_framing_startup();
	if (state == SIM_STATE_OPERATE &&
	    !sim_framing_operate(device->description, device->revision, &framing))
		return;
	if (state == SIM_STATE_PREOPERATE)
		framing = sim_framing_preoperate(device->description);

	device->state = state;
	device->framing = framing;
	device->pd.out_valid = FALSE;
	device->out_received = 0;
	device->reply_lost = FALSE;
	if (state <= SIM_STATE_STARTUP) {
		device->isdu.state = ISDU_IDLE;
		sim_storage_end_transfer(device, FALSE);
		sim_events_restart(device);
	}
	if (state <= SIM_STATE_SIO)
		sim_page_init(device);
}

void
sim_device_set_power(SimDevice *device, gboolean on)
{
	if (on == (device->state != SIM_STATE_OFF))
		return;
	device->events = (Events){0};
	device->boxed = FALSE;
	device->reset = RESET_NONE;
	memset(device->pd.out, 0, sizeof device->pd.out);
	sim_device_enter(device, on ? SIM_STATE_SIO : SIM_STATE_OFF);
}

void
sim_device_finish_reset(SimDevice *device)
{
	Reset reset = device->reset;
	if (reset == RESET_NONE)
		return;
	sim_device_set_power(device, FALSE);
	sim_device_set_power(device, TRUE);
	device->boxed = reset == RESET_UNTIL_POWER_CYCLE;
}

void
sim_device_wake_up(SimDevice *device, gint64 now)
{
	sim_device_finish_reset(device);
	if (device->state == SIM_STATE_OFF || device->boxed)
		return;
	sim_page_init(device);
	sim_device_enter(device, SIM_STATE_STARTUP);
	device->listens_from = now + device->description->wake_up_time;
	device->last_heard = now;
}

void
sim_device_advance(SimDevice *device, gint64 now)
{
	gint64 silence = now - device->last_heard;
	gboolean never_addressed = device->last_heard <= device->listens_from;
	if ((device->state == SIM_STATE_OPERATE && silence > SIM_WATCHDOG) ||
	    (device->state == SIM_STATE_STARTUP && never_addressed && silence > T_DSIO))
		sim_device_enter(device, SIM_STATE_SIO);
}

guint
sim_device_message_length(const SimDevice *device, guint8 mc, guint8 ckt)
{
	Framing framing = ckt >> 6 == 0 ? sim_framing_startup() : device->framing;
	return 2 + framing.out + (mc & MC_READ ? 0 : framing.od);
}

static void
run_application(SimDevice *device, gint64 now)
{
	if (device->application != NULL && !device->reply_lost)
		device->application(&device->pd, now, device->application_data);
}

static void
read_interleaved(SimDevice *device, guint offset, guint8 *pair, gint64 now)
{
	if (offset == 0) {
		run_application(device, now);
		memcpy(device->in_latched, device->pd.in, device->pd.in_length);
	}
	if (offset + INTERLEAVED_PAIR <= TW_PD_MAX)
		memcpy(pair, device->in_latched + offset, INTERLEAVED_PAIR);
}

/* The outputs change only once all pairs have come, in order. */
static void
write_interleaved(SimDevice *device, guint offset, const guint8 *pair, gint64 now)
{
	if (offset % INTERLEAVED_PAIR != 0 || offset > device->out_received ||
	    offset >= device->pd.out_length)
		return;
	memcpy(device->out_partial + offset, pair, INTERLEAVED_PAIR);
	device->out_received = offset + INTERLEAVED_PAIR;
	if (device->out_received < device->pd.out_length)
		return;
	memcpy(device->pd.out, device->out_partial, device->pd.out_length);
	if (device->pd.in_length == 0)
		run_application(device, now);
}

static gboolean
has_isdu(const SimDevice *device)
{
	return (device->description->capability & 1) && device->state >= SIM_STATE_PREOPERATE;
}

static void
read_od(SimDevice *device, guint8 mc, guint8 *od, gint64 now)
{
	guint address = mc & 0x1F;
	guint length = device->framing.od;
	memset(od, 0, length);
	if (channel_of(mc) == CHANNEL_PAGE)
		sim_page_read(device, address, od, length);
	else if (channel_of(mc) == CHANNEL_DIAGNOSIS)
		sim_events_read(device, address, od, length);
	else if (channel_of(mc) == CHANNEL_ISDU && has_isdu(device))
		sim_isdu_read(device, address, od, length, now);
	else if (channel_of(mc) == CHANNEL_PROCESS && device->framing.interleaved)
		read_interleaved(device, address, od, now);
}

static void
write_od(SimDevice *device, guint8 mc, const guint8 *od, gint64 now)
{
	guint address = mc & 0x1F;
	if (channel_of(mc) == CHANNEL_PAGE)
		sim_page_write(device, address, od[0]);
	else if (channel_of(mc) == CHANNEL_DIAGNOSIS && address == 0)
		sim_events_acknowledge(device);
	else if (channel_of(mc) == CHANNEL_ISDU && has_isdu(device))
		sim_isdu_write(device, address, od, device->framing.od, now);
	else if (channel_of(mc) == CHANNEL_PROCESS && device->framing.interleaved)
		write_interleaved(device, address, od, now);
}

static gboolean
hear(SimDevice *device, TwRate rate, const guint8 *message, guint length, gint64 now)
{
	sim_device_advance(device, now);
	if (rate != device->description->rate || length < 2 ||
	    length != sim_device_message_length(device, message[0], message[1]) ||
	    (message[1] & 0x3F) != sim_checksum(message, length, 1))
		return FALSE;
	if (device->state == SIM_STATE_SIO && device->description->needs_no_wake_up)
		sim_device_wake_up(device, now);
	if (device->state < SIM_STATE_STARTUP || now < device->listens_from)
		return FALSE;

	guint type = message[1] >> 6;
	if (type != device->framing.type) {
		/* The master has started afresh, or has lost track. */
		sim_device_enter(device, SIM_STATE_STARTUP);
		if (type != 0)
			return FALSE;
	}
	device->last_heard = now;
	return TRUE;
}

/* A V1.0 device reports invalid inputs in the status code instead. */
static gboolean
flags_invalid(const SimDevice *device, gboolean operating)
{
	if (device->revision == TW_REVISION_1_0)
		return FALSE;
	return !device->pd.in_valid || (!operating && !device->description->valid_before_operate);
}

guint
sim_device_exchange(SimDevice *device,
		    TwRate rate,
		    const guint8 *message,
		    guint length,
		    guint8 reply[TW_MESSAGE_MAX],
		    gint64 now)
{
	if (!hear(device, rate, message, length, now))
		return 0;

	/* A command is answered in the type and with the event flag from before it. */
	Framing framing = device->framing;
	gboolean operating = device->state == SIM_STATE_OPERATE;
	gboolean event = sim_events_update_flag(device);
	guint count = 0;
	if (message[0] & MC_READ) {
		read_od(device, message[0], reply, now);
		count = framing.od;
	} else {
		write_od(device, message[0], message + 2 + framing.out, now);
	}

	if (operating && device->state == SIM_STATE_OPERATE) {
		memcpy(device->pd.out, message + 2, framing.out);
		if (!framing.interleaved)
			run_application(device, now);
		/* V1.0 inputs that have just turned invalid must not leave unflagged. */
		if (device->revision == TW_REVISION_1_0)
			event |= sim_events_update_flag(device);
	}
	device->reply_lost = FALSE;

	memcpy(reply + count, device->pd.in, framing.in);
	count += framing.in;
	reply[count] =
	    (event ? CKS_EVENT : 0) | (flags_invalid(device, operating) ? CKS_PD_INVALID : 0);
	reply[count] |= sim_checksum(reply, count + 1, count);
	return count + 1;
}

void
sim_device_lose_reply(SimDevice *device)
{
	device->reply_lost = TRUE;
}

void
sim_device_set_application(SimDevice *device, SimCycleFunc func, gpointer data)
{
	device->application = func;
	device->application_data = data;
}

SimProcessData *
sim_device_get_process_data(SimDevice *device)
{
	return &device->pd;
}

SimState
sim_device_get_state(const SimDevice *device)
{
	return device->state;
}
