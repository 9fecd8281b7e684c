#include "transfer.h"
#include "adapter/class1.h"
#include "adapter/report.h"
#include "adapter/timer.h"
#include "blocks.h"
#include "plc-link.h"
#include "plc-request.h"

#define LOOK_INTERVAL  (5 * TW_MS) /* for changed inputs */
#define RETRY_INTERVAL TW_S

typedef struct {
	guint8 octets[2 * COMTROL_BLOCK_MAX];
	gsize length;
	guint64 seq; /* of the port's latest sample then */
} Update;

struct ComtrolTransfer {
	ComtrolPort *port;
	EipAdapter *adapter;
	PlcLink *link; /* NULL without an address */
	TwClient *client;
	GSource *timer;

	PlcAccess access;     /* the latest */
	ComtrolLayout layout; /* when that was asked */
	Update sent;
	gboolean delivered; /* the PLC has @sent */
	gboolean written;   /* the PLC may hold inputs that are marked valid */
	gint64 last_write;
	gint64 write_after;
	gint64 read_after;
};

static ComtrolForm
form_of(const ComtrolConfig *config)
{
	return config->plc_type == COMTROL_CONTROLLOGIX ? COMTROL_AS_CONFIGURED : COMTROL_AS_FILE;
}

/* Shows @why, or with NULL that all is well again. */
static void
report(ComtrolTransfer *self, gboolean write, const char *why)
{
	ComtrolPort *port = self->port;
	const char *tag = write ? port->config.pdi_tag : port->config.pdo_tag;
	char *text = why == NULL
			 ? NULL
			 : g_strdup_printf("cannot %s %s: %s", write ? "write" : "read", tag, why);
	g_mutex_lock(&port->statistics.lock);
	g_autofree char *before = port->statistics.plc_errors[write];
	port->statistics.plc_errors[write] = text;
	g_mutex_unlock(&port->statistics.lock);

	if (text != NULL && g_strcmp0(text, before) != 0) {
		eip_log_fault(self->adapter, port->config.plc_address, "port %u %s", port->number,
			      text);
	} else if (text == NULL && before != NULL) {
		eip_forget_faults(self->adapter, port->config.plc_address);
	}
}

static void
let_go(ComtrolTransfer *self)
{
	eip_io_lock(self->adapter);
	eip_io_release(self->adapter, self->client);
	eip_io_unlock(self->adapter);
}

static gboolean
can_write(ComtrolTransfer *self)
{
	const ComtrolConfig *config = &self->port->config;
	return self->link != NULL && config->pdi_tag[0] != '\0' &&
	       (config->pdi_write || self->written);
}

static gboolean
can_read(ComtrolTransfer *self)
{
	const ComtrolConfig *config = &self->port->config;
	return self->link != NULL && config->pdo_tag[0] != '\0' &&
	       config->layout.pdo_mode == COMTROL_PDO_READ_FROM_PLC;
}

/* Once writing is switched off, one last update of zeros marks the inputs invalid. */
static Update
gather(ComtrolTransfer *self)
{
	ComtrolPort *port = self->port;
	const ComtrolConfig *config = &port->config;
	if (!config->pdi_write)
		return (Update){.length = self->sent.length, .seq = self->sent.seq};
	TwPortImage image;
	comtrol_read_image(port, &image);
	Update update = {.length = config->layout.pdi_size, .seq = image.seq};
	eip_io_lock(self->adapter);
	comtrol_put_pdi(port, form_of(config), update.octets);
	if (config->append_pdo) {
		comtrol_put_pdo(port, form_of(config), update.octets + update.length);
		update.length += config->layout.pdo_size;
	}
	eip_io_unlock(self->adapter);
	return update;
}

/* A read without @update. */
static GByteArray *
make_request(ComtrolTransfer *self, const Update *update)
{
	const ComtrolConfig *config = &self->port->config;
	gboolean write = update != NULL;
	self->layout = config->layout;
	self->access = (PlcAccess){
	    .type = config->plc_type,
	    .slot = config->plc_slot,
	    .name = write ? config->pdi_tag : config->pdo_tag,
	    .unit = write ? config->layout.pdi_format : config->layout.pdo_format,
	    .length = write ? update->length : config->layout.pdo_size,
	    .write = write,
	    .transaction = self->access.transaction + 1,
	};
	return plc_request_new(&self->access, &self->adapter->identity,
			       write ? update->octets : NULL);
}

static void
ask(ComtrolTransfer *self, const Update *update)
{
	plc_link_ask(self->link, make_request(self, update),
		     tw_settings_get_int(self->adapter->settings, "explicit-timeout-ms") * TW_MS);
}

static gboolean
write_if_due(ComtrolTransfer *self, gint64 now)
{
	if (!can_write(self) || now < self->write_after)
		return FALSE;
	const ComtrolConfig *config = &self->port->config;
	Update update = gather(self);
	if (self->delivered && config->pdi_write && now - self->last_write < config->heartbeat &&
	    update.length == self->sent.length &&
	    memcmp(update.octets, self->sent.octets, update.length) == 0)
		return FALSE;
	if (self->delivered && update.seq > self->sent.seq)
		self->port->statistics.counts[COMTROL_UNDELIVERED] +=
		    update.seq - self->sent.seq - 1;
	self->sent = update;
	self->written = TRUE;
	self->last_write = now;
	self->write_after = now + config->update_interval;
	ask(self, &update);
	return TRUE;
}

static gboolean
read_if_due(ComtrolTransfer *self, gint64 now)
{
	if (!can_read(self) || now < self->read_after)
		return FALSE;
	self->read_after = now + self->port->config.poll_interval;
	ask(self, NULL);
	return TRUE;
}

/* Reads and writes take turns, so that neither starves the other on a slow PLC. */
static void
step(gpointer data)
{
	ComtrolTransfer *self = data;
	gint64 now = tw_now();
	if (self->link == NULL || plc_link_is_busy(self->link) ||
	    (self->access.write && read_if_due(self, now)) || write_if_due(self, now) ||
	    read_if_due(self, now))
		return;
	gint64 next = can_read(self) ? self->read_after : TW_NEVER;
	if (can_write(self))
		next = MIN(next, MAX(self->write_after, now + LOOK_INTERVAL));
	eip_timer_set(self->timer, next);
}

static void
fail_write(ComtrolTransfer *self, const char *why)
{
	self->delivered = FALSE;
	self->write_after = MAX(self->write_after, tw_now() + RETRY_INTERVAL);
	report(self, TRUE, why);
}

static void
fail_read(ComtrolTransfer *self, const char *why)
{
	let_go(self);
	self->read_after = tw_now() + RETRY_INTERVAL;
	report(self, FALSE, why);
}

static void
end_write(ComtrolTransfer *self)
{
	static const guint8 zeros[sizeof self->sent.octets];
	self->delivered = TRUE;
	self->written = memcmp(self->sent.octets, zeros, sizeof zeros) != 0;
	report(self, TRUE, NULL);
}

static void
end_read(ComtrolTransfer *self, const guint8 *block)
{
	ComtrolPort *port = self->port;
	if (memcmp(&self->layout, &port->config.layout, sizeof self->layout) != 0)
		return;
	TwCode code = eip_io_claim(self->adapter, self->client, 1U << (port->number - 1));
	eip_io_lock(self->adapter);
	gboolean taken =
	    code == TW_CODE_OK && comtrol_take_pdo(port, form_of(&port->config), self->client,
						   block, self->layout.pdo_size);
	eip_io_unlock(self->adapter);
	if (taken)
		report(self, FALSE, NULL);
	else
		fail_read(self, code == TW_CODE_OWNED ? "another controller owns the port"
						      : "the access rights forbid outputs");
}

static void
on_lost(ComtrolTransfer *self, const char *why)
{
	ComtrolDevice *device = self->port->device;
	device->counts[why == plc_link_unexpected ? COMTROL_UNEXPECTED_EVENTS
						  : COMTROL_NO_RESPONSES]++;
	if (can_write(self))
		fail_write(self, why);
	if (can_read(self))
		fail_read(self, why);
}

static void
on_reply(EipReader *reply, const char *failure, gpointer data)
{
	ComtrolTransfer *self = data;
	ComtrolDevice *device = self->port->device;
	gboolean write = self->access.write;
	g_autoptr(GError) error = NULL;
	if (failure != NULL) {
		on_lost(self, failure);
	} else if (plc_reply_parse(&self->access, reply, &error)) {
		device->counts[COMTROL_GOOD_RESPONSES]++;
		if (write)
			end_write(self);
		else
			end_read(self, reply->at);
	} else if (write && !self->port->config.pdi_write) {
		/* A tag that refuses the last zeros is not worth asking again. */
		end_write(self);
	} else {
		device->counts[error->code == PLC_ERROR_ROUTE ? COMTROL_INVALID_PATHS
							      : COMTROL_BAD_RESPONSES]++;
		(write ? fail_write : fail_read)(self, error->message);
	}
	if (write && !self->delivered)
		self->port->statistics.counts[COMTROL_UNDELIVERED]++;
	step(self);
}

void
comtrol_transfer_reconfigure(ComtrolTransfer *self)
{
	static const char why[] = "the keyfile names no PLC address, or no tag or file";
	const ComtrolConfig *config = &self->port->config;
	gboolean reads = config->layout.pdo_mode == COMTROL_PDO_READ_FROM_PLC;
	if (config->pdi_write && !can_write(self))
		report(self, TRUE, why);
	else if (!can_write(self))
		report(self, TRUE, NULL);
	if (!can_read(self))
		report(self, FALSE, reads ? why : NULL);
	self->write_after = MIN(self->write_after, tw_now() + config->update_interval);
	self->read_after = MIN(self->read_after, tw_now() + config->poll_interval);
	step(self);
}

ComtrolTransfer *
comtrol_transfer_new(ComtrolPort *port)
{
	const ComtrolConfig *config = &port->config;
	ComtrolTransfer *self = g_new0(ComtrolTransfer, 1);
	self->port = port;
	self->adapter = port->device->adapter;
	self->timer = eip_timer_new(step, self);
	if (config->plc_address != 0) {
		self->link = plc_link_new(config->plc_address, config->plc_port, on_reply, self);
		self->client = tw_client_new(self->adapter->instance, TW_CLIENT_FIELDBUS,
					     eip_address_text(config->plc_address).text);
	}
	comtrol_transfer_reconfigure(self);
	return self;
}

void
comtrol_transfer_free(ComtrolTransfer *self, gint64 deadline)
{
	if (self->link != NULL) {
		if (self->written)
			plc_link_send_last(
			    self->link, make_request(self, &(Update){.length = self->sent.length}),
			    deadline);
		let_go(self);
		plc_link_free(self->link);
		tw_client_free(self->client);
	}
	eip_source_free(self->timer);
	g_free(self);
}
