#include "link.h"

#include "link-events.h"

#include <string.h>

#define REPORTS 64
/* Both are multiples of common cycle times or lie near them, so they seldom add a wake-up. */
#define PIN_PERIOD    (1 * TW_MS)
#define STATUS_PERIOD (4 * TW_MS)
/* A reply that ends this close before the next cycle is fetched then, which halves the wake-ups. */
#define FETCH_WITH_NEXT (200 * TW_US)
#define BLINK_PERIOD	(250 * TW_MS)
#define FAULTS_BLIND	(TW_FAULT_PHY | TW_FAULT_US_SHORT | TW_FAULT_US_OVERLOAD | TW_FAULT_US_LOW)

typedef struct {
	guint32 length;
	guint8 octets[TW_BACKUP_MAX];
} Upload;

typedef struct {
	TwMasterAction kind; /* TW_MASTER_WAIT: none is open */
	gboolean planned;
	gint64 shortest;
	gint64 longest;
	gint64 ask_at;
	gint64 deadline;
	int fd;
} Exchange;

struct TwLink {
	guint number;
	const TwPhyOps *ops;
	gpointer phy;
	guint channel;
	TwPhyInfo info;
	TwPass *pass;
	TwMaster *master;
	const TwMasterStatus *status;
	Exchange exchange;

	TwLinkConfig config;
	gboolean configured;
	gboolean restarting; /* the master must end before @config applies */
	gboolean phy_stale;  /* the PHY lacks @config */
	gboolean shut;

	const TwSnapshot *outputs;
	TwLinkOutput output;
	TwPhyLevels levels;
	TwPhyStatus pins;
	gboolean pins_known;
	gint64 pins_due;

	TwPortImage image;
	TwCurrentEvents events;
	guint32 described; /* the connection that image.description belongs to */
	gboolean sample_wanted;
	guint32 restores;

	/* to the main thread; the numbers are atomic */
	guint news;
	guint32 ready;
	guint reports_written;
	guint reports_read;
	TwLinkReport reports[REPORTS];
	TwSnapshot *upload;
};

static const TwMeasurements nothing_measured = {
    TW_NOT_MEASURED, TW_NOT_MEASURED, TW_NOT_MEASURED, TW_NOT_MEASURED, TW_NOT_MEASURED,
};

static void
announce(TwLink *link, TwLinkNews news)
{
	g_atomic_int_or(&link->news, news);
	link->pass->reported = TRUE;
}

static void
report(TwLink *link, const TwLinkReport *item)
{
	guint written = g_atomic_int_get(&link->reports_written);
	if (written - g_atomic_int_get(&link->reports_read) == REPORTS) {
		announce(link, TW_LINK_OVERFLOW);
		return;
	}
	link->reports[written % REPORTS] = *item;
	g_atomic_int_inc(&link->reports_written);
	link->pass->reported = TRUE;
}

static gint64
wall_time(TwLink *link, gint64 time)
{
	return (time + link->pass->wall_offset) / TW_US;
}

static void
on_event(guint8 qualifier, guint16 code, gpointer data)
{
	TwLink *link = data;
	TwEvent event = {wall_time(link, link->pass->now), code, qualifier};
	tw_current_events_add(&link->events, &event, link->pass->now);
	report(link, &(TwLinkReport){.is_event = TRUE, .event = event});
}

static void
on_isdu_done(TwMasterIsdu *isdu, gpointer data)
{
	announce(data, TW_LINK_ISDU_DONE);
}

static void
on_backup(const guint8 *backup, gsize length, gpointer data)
{
	TwLink *link = data;
	Upload upload = {.length = length};
	memcpy(upload.octets, backup, length);
	tw_snapshot_write(link->upload, &upload);
	announce(link, TW_LINK_UPLOADED | TW_LINK_PARAMETERS);
}

TwLink *
tw_link_new(guint number,
	    const TwPhyOps *ops,
	    gpointer phy,
	    guint channel,
	    const TwPhyInfo *info,
	    const TwSnapshot *outputs,
	    TwPass *pass)
{
	static const TwMasterHooks hooks = {
	    .event = on_event,
	    .isdu_done = on_isdu_done,
	    .backup = on_backup,
	};
	TwLink *link = g_new0(TwLink, 1);
	link->number = number;
	link->ops = ops;
	link->phy = phy;
	link->channel = channel;
	link->info = *info;
	link->outputs = outputs;
	link->pass = pass;
	link->pins.measured = nothing_measured;
	link->upload = tw_snapshot_new(sizeof(Upload));
	link->master = tw_master_new(&hooks, link);
	link->status = tw_master_get_status(link->master);
	return link;
}

void
tw_link_free(TwLink *link)
{
	tw_master_free(link->master);
	tw_snapshot_free(link->upload);
	g_free(link);
}

TwLinkNews
tw_link_take_news(TwLink *link)
{
	return g_atomic_int_and(&link->news, 0);
}

gboolean
tw_link_take_report(TwLink *link, TwLinkReport *item)
{
	guint read = g_atomic_int_get(&link->reports_read);
	if (read == (guint)g_atomic_int_get(&link->reports_written))
		return FALSE;
	*item = link->reports[read % REPORTS];
	g_atomic_int_inc(&link->reports_read);
	return TRUE;
}

guint32
tw_link_get_ready(TwLink *link)
{
	return g_atomic_int_get(&link->ready);
}

GBytes *
tw_link_get_upload(TwLink *link)
{
	Upload upload;
	tw_snapshot_read(link->upload, &upload);
	return g_bytes_new(upload.octets, upload.length);
}

static gboolean
has_device(const TwLink *link)
{
	return !link->restarting && link->status->state >= TW_MASTER_PREOPERATE;
}

static TwPortState
find_state(const TwLink *link)
{
	const TwPhyConfig *config = &link->config.phy;
	if (link->pins.faults & TW_FAULT_PHY)
		return TW_PORT_STATE_PHY_FAULT;
	if (config->mode == TW_PORT_MODE_DISABLED)
		return TW_PORT_STATE_DISABLED;
	if (!config->power)
		return TW_PORT_STATE_POWER_OFF;
	if (config->mode != TW_PORT_MODE_IOLINK)
		return config->mode == TW_PORT_MODE_DI ? TW_PORT_STATE_DI : TW_PORT_STATE_DO;
	if (!has_device(link))
		return TW_PORT_STATE_NO_DEVICE;
	if (link->status->state == TW_MASTER_REJECTED)
		return TW_PORT_STATE_REJECTED;
	return link->status->state == TW_MASTER_OPERATE ? TW_PORT_STATE_OPERATE
							: TW_PORT_STATE_PREOPERATE;
}

static void
show_device(TwPortImage *image, const TwMasterStatus *device)
{
	image->rejection = device->rejection;
	image->rate = device->rate;
	image->cycle_us = device->cycle_us;
	image->min_cycle_us = device->min_cycle_us;
	image->device_id = device->device_id;
	image->vendor_id = device->vendor_id;
	image->revision = device->revision;
	image->isdu_supported = device->isdu_supported;
	image->pdin_length = device->pdin_length;
	image->pdin_valid = device->pdin_valid;
	image->pdout_length = device->pdout_length;
	image->pdout_valid = device->pdout_valid;
	memcpy(image->pdin, device->pdin, device->pdin_length);
	memcpy(image->pdout, device->pdout, device->pdout_length);
}

static void
show_pins(TwPortImage *image, const TwLink *link)
{
	gboolean readable = link->pins_known && !link->restarting && !link->shut;
	image->faults = link->pins.faults;
	image->measured = link->pins.measured;
	image->pin2_in = readable && link->pins.pin2;
	image->pin2_out = link->levels.pin2;
	image->pin4_out = link->levels.pin4;
	if (image->state == TW_PORT_STATE_DI) {
		image->pdin_length = 1;
		image->pdin_valid = readable && !(image->faults & FAULTS_BLIND);
		image->pdin[0] = image->pin4_in = image->pdin_valid && link->pins.pin4;
	} else if (image->state == TW_PORT_STATE_DO) {
		image->pdout_length = 1;
		image->pdout_valid = (link->output.output.parts & TW_OUTPUT_PIN4) != 0;
		image->pdout[0] = link->levels.pin4;
	}
}

static void
report_changes(TwLink *link, const TwPortImage *before, const TwPortImage *after)
{
	const TwMasterStatus *status = link->status;
	gboolean settled = status->held || status->state >= TW_MASTER_OPERATE ||
			   link->described == status->connection;
	guint32 ready = has_device(link) && settled ? status->connection : 0;
	if (ready != (guint32)g_atomic_int_get(&link->ready)) {
		g_atomic_int_set(&link->ready, ready);
		announce(link, TW_LINK_STATE);
	}
	if (link->restores != status->restores) {
		link->restores = status->restores;
		announce(link, TW_LINK_PARAMETERS);
	}
	if (before->state != after->state || before->mode != after->mode ||
	    before->rejection != after->rejection || before->faults != after->faults) {
		report(link, &(TwLinkReport){.state = after->state, .advice = link->pins.advice});
		announce(link, TW_LINK_STATE);
	}
}

static void
publish(TwLink *link)
{
	const TwMasterStatus *status = link->status;
	const TwPortImage *before = &link->image;
	TwPortImage image = {
	    .mode = link->config.phy.mode,
	    .state = find_state(link),
	    .connection = status->connection,
	    .seq = before->seq,
	    .time = before->time,
	    .counters = {status->cycles, status->retries, status->lost_connections,
			 status->overruns},
	};
	if (has_device(link)) {
		show_device(&image, status);
		image.description = link->described == status->connection ? before->description : 0;
	} else if (before->rate != TW_RATE_NONE) {
		tw_current_events_forget_device(&link->events);
	}
	show_pins(&image, link);
	memcpy(image.events, link->events.events, sizeof(image.events));

	gboolean sampled = image.pdin_valid != before->pdin_valid ||
			   memcmp(image.pdin, before->pdin, TW_PD_MAX) != 0 ||
			   (link->sample_wanted && image.pdin_valid);
	link->sample_wanted = FALSE;
	if (sampled) {
		gboolean from_wire = image.state == TW_PORT_STATE_OPERATE && status->pdin_time != 0;
		image.seq++;
		image.time = wall_time(link, from_wire ? status->pdin_time : link->pass->now);
	}
	tw_history_publish(link->pass->history, link->number, &image, sampled);
	report_changes(link, before, &image);
	link->image = image;
}

static void
stop_master(TwLink *link)
{
	tw_master_stop(link->master);
	link->exchange.kind = TW_MASTER_WAIT;
}

/* Fallback lets a device return to SIO, which a digital input needs. */
static void
restart(TwLink *link)
{
	link->restarting = TRUE;
	if (link->config.phy.power && link->status->state >= TW_MASTER_PREOPERATE)
		tw_master_fall_back(link->master);
	else
		stop_master(link);
}

void
tw_link_configure(TwLink *link, const TwLinkConfig *config)
{
	const TwMasterConfig *was = &link->config.master;
	gboolean upsets = !link->configured || config->phy.mode != link->config.phy.mode ||
			  config->phy.power != link->config.phy.power ||
			  (config->phy.mode == TW_PORT_MODE_IOLINK &&
			   (config->master.validation != was->validation ||
			    config->master.vendor_id != was->vendor_id ||
			    config->master.device_id != was->device_id ||
			    config->master.cycle_us != was->cycle_us));
	link->phy_stale |= memcmp(&config->phy, &link->config.phy, sizeof(config->phy)) != 0;
	link->config = *config;
	link->configured = TRUE;
	if (upsets)
		restart(link);
	publish(link);
}

void
tw_link_set_backup(TwLink *link, const guint8 *backup, gsize length, gboolean restart_device)
{
	tw_master_set_backup(link->master, backup, length);
	if (restart_device && link->config.phy.mode == TW_PORT_MODE_IOLINK) {
		restart(link);
		publish(link);
	}
}

void
tw_link_start_isdu(TwLink *link, guint32 connection, TwMasterIsdu *isdu)
{
	if (has_device(link) && link->status->connection == connection &&
	    tw_master_start_isdu(link->master, isdu))
		return;
	isdu->error = TW_ISDU_ERROR_COMMUNICATION;
	announce(link, TW_LINK_ISDU_DONE);
}

void
tw_link_describe(TwLink *link, guint32 connection, guint32 description, gboolean sample)
{
	if (!has_device(link) || link->status->connection != connection)
		return;
	link->described = connection;
	link->image.description = description;
	link->sample_wanted = sample;
	tw_master_release(link->master);
	publish(link);
}

static gint64
next_multiple(gint64 time, gint64 period)
{
	return (time / period + 1) * period;
}

static gint64
choose_fetch_time(const TwLink *link, gint64 earliest)
{
	if (link->status->state != TW_MASTER_OPERATE || earliest == TW_NEVER)
		return earliest;
	gint64 cycle = next_multiple(earliest - 1, link->status->cycle_us * TW_US);
	return cycle - earliest < FETCH_WITH_NEXT ? cycle : earliest;
}

void
tw_link_collect(TwLink *link, gboolean readable)
{
	Exchange *exchange = &link->exchange;
	gint64 now = link->pass->now;
	if (exchange->kind == TW_MASTER_WAIT || (now < exchange->ask_at && !readable))
		return;

	TwPhyReply reply = {.time = now, .ask_at = TW_NEVER, .fd = -1};
	TwPhyResult result = link->ops->receive(link->phy, link->channel, &reply, now);
	if (result == TW_PHY_PENDING && now < exchange->deadline) {
		/* never in the past: a PHY's slip must not make a real-time thread spin */
		gint64 again = CLAMP(reply.ask_at, now + 20 * TW_US, exchange->deadline);
		exchange->ask_at = choose_fetch_time(link, again);
		exchange->fd = reply.fd;
		return;
	}

	gboolean ok = result == TW_PHY_DONE && reply.length <= TW_MESSAGE_MAX;
	TwMasterAction kind = exchange->kind;
	exchange->kind = TW_MASTER_WAIT;
	if (kind == TW_MASTER_WAKE_UP)
		tw_master_woke(link->master, ok, reply.rate, reply.time);
	else
		tw_master_received(link->master, reply.octets, ok ? reply.length : 0, reply.time);
}

static void
read_pins(TwLink *link)
{
	TwFaults before = link->pins.faults;
	link->pins = (TwPhyStatus){.measured = nothing_measured};
	if (link->ops->read_status != NULL)
		link->ops->read_status(link->phy, link->channel, &link->pins, link->pass->now);
	TwFaults after = link->pins.faults;
	link->pins_known = !(after & TW_FAULT_PHY);
	tw_faults_raise_events(before, after, on_event, link);
	if ((before ^ after) & TW_FAULT_PHY) {
		stop_master(link);
		link->restarting = !(after & TW_FAULT_PHY);
	}
}

static void
read_outputs(TwLink *link)
{
	TwLinkOutput output;
	if (tw_snapshot_try_read(link->outputs, &output))
		link->output = output;
}

static gboolean
has_valid_pdout(const TwLink *link)
{
	const TwLinkOutput *wanted = &link->output;
	return (wanted->output.parts & TW_OUTPUT_PDOUT) && !link->restarting &&
	       wanted->output.length >= link->status->pdout_length &&
	       (wanted->connection == 0 || wanted->connection == link->status->connection);
}

static const guint8 *
get_pdout(const TwLink *link)
{
	static const guint8 zeros[TW_PD_MAX];
	return has_valid_pdout(link) ? link->output.output.pdout : zeros;
}

static TwPhyLevels
find_levels(const TwLink *link)
{
	const TwOutput *output = &link->output.output;
	TwPortState state = find_state(link);
	TwPhyLevels levels = {
	    .pin4 = state == TW_PORT_STATE_DO && (output->parts & TW_OUTPUT_PIN4) && output->pin4,
	    .pin2 = link->config.phy.pin2 == TW_PIN2_OUTPUT && (output->parts & TW_OUTPUT_PIN2) &&
		    output->pin2,
	};
	if (link->shut)
		return levels;
	gboolean locating = link->pass->now < link->pass->locate_until;
	gboolean blink = link->pass->now / BLINK_PERIOD % 2 != 0;
	levels.green =
	    locating ? blink : state == TW_PORT_STATE_OPERATE || levels.pin4 || link->image.pin4_in;
	levels.red = locating ? !blink : state == TW_PORT_STATE_REJECTED || link->pins.faults != 0;
	return levels;
}

static void
drive(TwLink *link, gboolean always)
{
	TwPhyLevels levels = find_levels(link);
	if (!always && memcmp(&levels, &link->levels, sizeof(levels)) == 0)
		return;
	link->levels = levels;
	if (link->ops->drive != NULL)
		link->ops->drive(link->phy, link->channel, &levels, link->pass->now);
}

static void
plan_pins(TwLink *link)
{
	const TwPhyConfig *config = &link->config.phy;
	gboolean digital = config->mode == TW_PORT_MODE_DI || config->mode == TW_PORT_MODE_DO ||
			   config->pin2 == TW_PIN2_OUTPUT;
	link->pins_due = next_multiple(link->pass->now, digital ? PIN_PERIOD : STATUS_PERIOD);
}

static void
apply_config(TwLink *link)
{
	if (link->restarting ? link->status->state != TW_MASTER_INACTIVE : !link->phy_stale)
		return;
	const TwPhyConfig *config = &link->config.phy;
	link->ops->configure(link->phy, link->channel, config, link->pass->now);
	link->phy_stale = FALSE;
	if (link->restarting) {
		link->restarting = FALSE;
		link->pins_known = FALSE;
		if (config->mode == TW_PORT_MODE_IOLINK && config->power &&
		    !(link->pins.faults & TW_FAULT_PHY))
			tw_master_start(link->master, &link->config.master, link->pass->now);
	}
	drive(link, TRUE);
	/* not in this pass: the PHY may put off its writes until flush() */
	plan_pins(link);
}

static void
begin_exchange(TwLink *link)
{
	gint64 now = link->pass->now;
	TwPhyMessage message;
	tw_master_set_output(link->master, get_pdout(link), has_valid_pdout(link));
	Exchange exchange = {.kind = tw_master_act(link->master, now, &message), .fd = -1};
	if (exchange.kind == TW_MASTER_WAKE_UP) {
		exchange.shortest = 80 * TW_US;
		exchange.longest = exchange.shortest + link->info.wake_up_timeout;
		link->ops->wake_up(link->phy, link->channel, now);
	} else if (exchange.kind == TW_MASTER_SEND) {
		/* the device may wait 1 to 10 bits, and leave 3 between octets; the master 1 */
		guint bits = 11 * (message.length + message.reply_length);
		guint gaps = 10 + message.length + 3 * message.reply_length;
		exchange.shortest = tw_rate_duration(message.rate, bits + 1);
		exchange.longest =
		    tw_rate_duration(message.rate, bits + gaps) + link->info.reply_allowance;
		link->ops->send(link->phy, link->channel, &message, now);
	}
	link->exchange = exchange;
}

void
tw_link_act(TwLink *link)
{
	if (!link->configured)
		return;
	gint64 now = link->pass->now;
	read_outputs(link);
	apply_config(link);
	if (now >= link->pins_due) {
		read_pins(link);
		plan_pins(link);
		apply_config(link);
		drive(link, FALSE);
		tw_current_events_expire(&link->events, now);
	}
	if (link->exchange.kind == TW_MASTER_WAIT && now >= tw_master_due(link->master))
		begin_exchange(link);
	publish(link);
}

gint64
tw_link_plan(TwLink *link, gint64 flushed, int *fd)
{
	Exchange *exchange = &link->exchange;
	*fd = -1;
	if (!link->configured)
		return TW_NEVER;
	if (exchange->kind == TW_MASTER_WAIT) {
		gint64 due = tw_master_due(link->master);
		return MIN(due, link->pins_due);
	}
	if (!exchange->planned) {
		exchange->planned = TRUE;
		exchange->ask_at = choose_fetch_time(link, link->pass->now + exchange->shortest);
		/* from the flush, since the host may have been held up before it */
		exchange->deadline = flushed + exchange->longest;
	}
	*fd = exchange->fd;
	return MIN(exchange->ask_at, link->pins_due);
}

gboolean
tw_link_has_settled(TwLink *link)
{
	const TwMasterStatus *status = link->status;
	if (!tw_snapshot_try_read(link->outputs, &link->output) || link->restarting)
		return FALSE;
	return status->state != TW_MASTER_OPERATE || status->pdout_length == 0 ||
	       (status->pdout_valid == has_valid_pdout(link) &&
		memcmp(status->pdout, get_pdout(link), status->pdout_length) == 0);
}

void
tw_link_shut(TwLink *link)
{
	if (!link->configured)
		return;
	link->shut = TRUE;
	stop_master(link);
	read_outputs(link);
	apply_config(link);
	stop_master(link);
	drive(link, FALSE);
	publish(link);
}
