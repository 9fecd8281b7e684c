/* Who drives a port's outputs, and what they fall back to. */
#include "plugin/call.h"
#include "port.h"

#include <pthread.h>
#include <string.h>

#define ALL_PARTS (TW_OUTPUT_PDOUT | TW_OUTPUT_PIN4 | TW_OUTPUT_PIN2)

struct TwOutputs {
	TwSnapshot *snapshot;
	TwDriverOutput now;
	TwClient *owner;
	TwOutputParts usable; /* by the port's mode */
	TwOutputParts by_iot; /* written without an owner */
	TwOutputParts fallen; /* at their fail-safe */
	gboolean closed;

	TwFailsafe failsafe;
	guint8 pattern[TW_PD_MAX];
	TwPinFailsafe pin4_failsafe;
	TwPinFailsafe pin2_failsafe;
};

/* One for all ports, since a claim takes several at once. A real-time face shares it with ordinary
 * threads, so it passes its priority on, which a GMutex cannot. */
static pthread_mutex_t mutex;

typedef pthread_mutex_t Lock;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Lock, pthread_mutex_unlock)

static void
make_mutex(void)
{
	pthread_mutexattr_t attributes;
	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_INHERIT);
	pthread_mutex_init(&mutex, &attributes);
	pthread_mutexattr_destroy(&attributes);
}

static Lock *
lock(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	pthread_once(&once, make_mutex);
	pthread_mutex_lock(&mutex);
	return &mutex;
}

TwOutputs *
tw_outputs_new(void)
{
	TwOutputs *outputs = g_new0(TwOutputs, 1);
	outputs->snapshot = tw_snapshot_new(sizeof(TwDriverOutput));
	return outputs;
}

void
tw_outputs_free(TwOutputs *outputs)
{
	tw_snapshot_free(outputs->snapshot);
	g_free(outputs);
}

const TwSnapshot *
tw_outputs_get_snapshot(TwOutputs *outputs)
{
	return outputs->snapshot;
}

static void
commit(TwOutputs *outputs)
{
	tw_snapshot_write(outputs->snapshot, &outputs->now);
}

static void
switch_off(TwOutputs *outputs, TwOutputParts parts)
{
	TwOutput *output = &outputs->now.output;
	output->parts &= ~parts;
	outputs->by_iot &= ~parts;
	outputs->fallen &= ~parts;
	outputs->now.unwatched &= ~parts;
	output->pin4 = output->pin4 && (output->parts & TW_OUTPUT_PIN4);
	output->pin2 = output->pin2 && (output->parts & TW_OUTPUT_PIN2);
	if (parts & TW_OUTPUT_PDOUT) {
		memset(output->pdout, 0, TW_PD_MAX);
		output->length = 0;
		outputs->now.connection = 0;
	}
}

/* So that they do not come back by themselves after the transceiver has failed. */
static void
leave_pins_unwatched(TwPort *port, TwOutputParts parts)
{
	TwDriverOutput *now = &port->outputs->now;
	tw_driver_expire_output(port->driver, now);
	now->unwatched |= parts & ~TW_OUTPUT_PDOUT;
}

static void
fall_back_pin(TwPort *port, TwOutputParts pin, gboolean *level, TwPinFailsafe failsafe)
{
	if (failsafe == TW_PIN_FAILSAFE_OLD) {
		leave_pins_unwatched(port, pin);
		return;
	}
	switch_off(port->outputs, pin);
	*level = failsafe == TW_PIN_FAILSAFE_SET;
	port->outputs->now.output.parts |= pin;
}

/* A device that comes later has no last value to keep. */
static void
keep_pdout(TwPort *port)
{
	TwOutputs *outputs = port->outputs;
	if (outputs->now.connection != 0)
		return;
	TwPortImage image;
	tw_port_read(port, &image);
	if (image.state == TW_PORT_STATE_OPERATE && (outputs->now.output.parts & TW_OUTPUT_PDOUT))
		outputs->now.connection = image.connection;
	else
		switch_off(outputs, TW_OUTPUT_PDOUT);
}

/* It replaces the last value, so a later change to "old" cannot bring that back. */
static void
fall_back(TwPort *port, TwOutputParts parts)
{
	TwOutputs *outputs = port->outputs;
	TwOutput *output = &outputs->now.output;
	parts &= outputs->usable;
	if ((parts & TW_OUTPUT_PDOUT) && outputs->failsafe == TW_FAILSAFE_OLD) {
		keep_pdout(port);
	} else if (parts & TW_OUTPUT_PDOUT) {
		guint32 connection = outputs->now.connection;
		switch_off(outputs, TW_OUTPUT_PDOUT);
		if (outputs->failsafe == TW_FAILSAFE_PATTERN)
			memcpy(output->pdout, outputs->pattern, TW_PD_MAX);
		if (outputs->failsafe != TW_FAILSAFE_NONE) {
			output->parts |= TW_OUTPUT_PDOUT;
			output->length = TW_PD_MAX;
		}
		outputs->now.connection = connection;
	}
	if (parts & TW_OUTPUT_PIN4)
		fall_back_pin(port, TW_OUTPUT_PIN4, &output->pin4, outputs->pin4_failsafe);
	if (parts & TW_OUTPUT_PIN2)
		fall_back_pin(port, TW_OUTPUT_PIN2, &output->pin2, outputs->pin2_failsafe);
	outputs->by_iot &= ~parts;
	outputs->fallen |= parts;
	commit(outputs);
}

void
tw_port_configure_outputs(TwPort *port, const TwPhyConfig *config)
{
	TwSettings *settings = port->settings;
	guint8 pattern[TW_PD_MAX] = {0};
	tw_settings_get_hex(settings, "failsafe-pattern", pattern, TW_PD_MAX);
	TwFailsafe failsafe = tw_settings_get_int(settings, "failsafe");
	TwPinFailsafe pin4 = tw_settings_get_int(settings, "failsafe-pin4");
	TwPinFailsafe pin2 = tw_settings_get_int(settings, "failsafe-pin2");

	g_autoptr(Lock) locked = lock();
	TwOutputs *outputs = port->outputs;
	memcpy(outputs->pattern, pattern, TW_PD_MAX);
	outputs->failsafe = failsafe;
	outputs->pin4_failsafe = pin4;
	outputs->pin2_failsafe = pin2;
	outputs->usable = (config->mode == TW_PORT_MODE_IOLINK ? TW_OUTPUT_PDOUT : 0) |
			  (config->mode == TW_PORT_MODE_DO && config->power ? TW_OUTPUT_PIN4 : 0) |
			  (config->pin2 == TW_PIN2_OUTPUT ? TW_OUTPUT_PIN2 : 0);
	switch_off(outputs, ALL_PARTS & ~outputs->usable);
	fall_back(port, outputs->fallen);
}

static void
evict(TwPort *port, TwClientKind kind)
{
	TwOutputs *outputs = port->outputs;
	if (kind == TW_CLIENT_IOT) {
		fall_back(port, outputs->by_iot);
	} else if (outputs->owner != NULL) {
		outputs->owner = NULL;
		fall_back(port, ALL_PARTS);
	}
}

void
tw_port_evict(TwPort *port, TwClientKind kind)
{
	g_autoptr(Lock) locked = lock();
	evict(port, kind);
}

void
tw_port_close_outputs(TwPort *port)
{
	g_autoptr(Lock) locked = lock();
	port->outputs->closed = TRUE;
	evict(port, TW_CLIENT_IOT);
	evict(port, TW_CLIENT_FIELDBUS);
}

static gboolean
check_owner(TwPort *port, TwClient *client, GError **error)
{
	TwClient *owner = port->outputs->owner;
	if (owner == NULL || owner == client)
		return TRUE;
	g_set_error(error, TW_ERROR, TW_CODE_OWNED, "port %u is owned by %s", port->number,
		    tw_client_get_origin(owner));
	return FALSE;
}

gboolean
tw_port_check_owner(TwPort *port, TwClient *client, GError **error)
{
	g_autoptr(Lock) locked = lock();
	return check_owner(port, client, error);
}

char *
tw_port_get_owner(TwPort *port)
{
	g_autoptr(Lock) locked = lock();
	TwClient *owner = port->outputs->owner;
	return owner != NULL ? g_strdup(tw_client_get_origin(owner)) : NULL;
}

static void
add_number(GString **list, guint number)
{
	if (*list == NULL)
		*list = g_string_new(NULL);
	g_string_append_printf(*list, (*list)->len > 0 ? ", %u" : "%u", number);
}

static TwCode
claim(TwClient *client, const guint *numbers, gsize count, GString **taken)
{
	g_autoptr(Lock) locked = lock();
	TwCore *core = tw_client_get_core(client);
	if (tw_client_get_kind(client) != TW_CLIENT_FIELDBUS || !tw_client_may_write(client))
		return TW_CODE_FORBIDDEN;
	for (gsize i = 0; i < count; i++) {
		TwPort *port = tw_core_get_port(core, numbers[i]);
		if (port == NULL)
			return TW_CODE_NOT_FOUND;
		if (port->outputs->closed)
			return TW_CODE_UNAVAILABLE;
		if (!check_owner(port, client, NULL))
			return TW_CODE_OWNED;
	}
	for (gsize i = 0; i < count; i++) {
		TwOutputs *outputs = tw_core_get_port(core, numbers[i])->outputs;
		if (outputs->owner == client)
			continue;
		outputs->owner = client;
		switch_off(outputs, outputs->by_iot);
		commit(outputs);
		add_number(taken, numbers[i]);
	}
	return TW_CODE_OK;
}

TwCode
tw_client_claim_ports(TwClient *client, const guint *numbers, gsize count)
{
	g_autoptr(GString) taken = NULL;
	TwCode code = claim(client, numbers, count, &taken);
	if (taken != NULL)
		tw_client_log_write(client, "owns the outputs of port %s", taken->str);
	return code;
}

/* Returns the ports that were running until now, or NULL. */
static GString *
let_go(TwClient *client, TwClient *next_owner)
{
	g_autoptr(Lock) locked = lock();
	GPtrArray *ports = tw_client_get_core(client)->ports;
	GString *running = NULL;
	for (guint i = 0; i < ports->len; i++) {
		TwPort *port = ports->pdata[i];
		TwOutputs *outputs = port->outputs;
		if (outputs->owner != client)
			continue;
		if (next_owner == NULL || outputs->fallen != outputs->usable)
			add_number(&running, i + 1);
		outputs->owner = next_owner;
		fall_back(port, ALL_PARTS);
	}
	return running;
}

void
tw_client_idle_ports(TwClient *client)
{
	g_autoptr(GString) ports = let_go(client, client);
	if (ports != NULL)
		tw_client_log_write(client, "is idle; fail-safe on port %s", ports->str);
}

void
tw_client_release_ports(TwClient *client)
{
	g_autoptr(GString) ports = let_go(client, NULL);
	if (ports != NULL)
		tw_client_log_write(client, "gives up its outputs; fail-safe on port %s",
				    ports->str);
}

void
tw_port_pass(TwPort *port, TwClient *from, TwClient *to)
{
	g_return_if_fail(tw_client_get_kind(to) == TW_CLIENT_FIELDBUS);
	g_autoptr(Lock) locked = lock();
	if (port->outputs->owner == from)
		port->outputs->owner = to;
}

static gboolean
refuse(TwPort *port, TwCode code, const char *why, GError **error)
{
	g_set_error(error, TW_ERROR, code, "port %u %s", port->number, why);
	return FALSE;
}

static gboolean
check_iot_write(TwPort *port, const TwOutput *output, const TwPortImage *image, GError **error)
{
	TwOutputParts unusable = output->parts & ~port->outputs->usable;
	if (image->state == TW_PORT_STATE_PHY_FAULT)
		return refuse(port, TW_CODE_UNAVAILABLE, "has lost its transceiver", error);
	if (unusable & TW_OUTPUT_PIN2)
		return refuse(port, TW_CODE_UNAVAILABLE, "does not use pin 2 as an output", error);
	if (unusable & TW_OUTPUT_PIN4)
		return refuse(port, TW_CODE_UNAVAILABLE, "is not a powered digital output", error);
	if (!(output->parts & TW_OUTPUT_PDOUT))
		return TRUE;
	if (unusable != 0 || image->state != TW_PORT_STATE_OPERATE || image->pdout_length == 0)
		return refuse(port, TW_CODE_UNAVAILABLE, "has no running device with outputs",
			      error);
	if (output->length == image->pdout_length)
		return TRUE;
	g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST,
		    "the device on port %u takes %u octets of output data, not %u", port->number,
		    image->pdout_length, output->length);
	return FALSE;
}

/* @image is NULL for a controller. */
static gboolean
write_output(TwPort *port,
	     TwClient *client,
	     const TwOutput *output,
	     const TwPortImage *image,
	     GError **error)
{
	g_autoptr(Lock) locked = lock();
	TwOutputs *outputs = port->outputs;
	if (!tw_client_check_write(client, error) || !check_owner(port, client, error))
		return FALSE;
	if (outputs->closed)
		return refuse(port, TW_CODE_UNAVAILABLE, "is stopping", error);
	if (image == NULL && outputs->owner == NULL)
		return refuse(port, TW_CODE_FORBIDDEN, "has not been claimed", error);
	if (output->length > TW_PD_MAX)
		return refuse(port, TW_CODE_BAD_REQUEST, "takes 32 octets at most", error);
	if (image != NULL && !check_iot_write(port, output, image, error))
		return FALSE;

	TwOutputParts parts = output->parts & outputs->usable;
	TwOutput *now = &outputs->now.output;
	switch_off(outputs, parts);
	now->parts |= parts;
	if (parts & TW_OUTPUT_PIN4)
		now->pin4 = output->pin4 != FALSE;
	if (parts & TW_OUTPUT_PIN2)
		now->pin2 = output->pin2 != FALSE;
	if (parts & TW_OUTPUT_PDOUT) {
		now->length = output->length;
		memcpy(now->pdout, output->pdout, output->length);
		outputs->now.connection = image != NULL ? image->connection : 0;
	}
	if (image != NULL) {
		outputs->by_iot |= parts;
		leave_pins_unwatched(port, parts);
	}
	commit(outputs);
	return TRUE;
}

gboolean
tw_port_write_output(TwPort *port, TwClient *client, const TwOutput *output, GError **error)
{
	/* a controller writes all the time, so its claim is logged instead */
	if (tw_client_get_kind(client) == TW_CLIENT_FIELDBUS)
		return write_output(port, client, output, NULL, error);

	TwPortImage image;
	tw_port_read(port, &image);
	if (!write_output(port, client, output, &image, error))
		return FALSE;
	g_autoptr(GString) what = g_string_new(NULL);
	if (output->parts & TW_OUTPUT_PDOUT)
		tw_hex_append(g_string_append(what, " pdout = "), output->pdout, output->length);
	if (output->parts & TW_OUTPUT_PIN4)
		g_string_append_printf(what, " pin 4 = %d", output->pin4 != FALSE);
	if (output->parts & TW_OUTPUT_PIN2)
		g_string_append_printf(what, " pin 2 = %d", output->pin2 != FALSE);
	tw_client_log_write(client, "port %u%s", port->number, what->str);
	return TRUE;
}

static gboolean
withdraw_output(TwPort *port, TwClient *client, GError **error)
{
	g_autoptr(Lock) locked = lock();
	if (!tw_client_check_write(client, error) || !check_owner(port, client, error))
		return FALSE;
	if (port->outputs->closed)
		return refuse(port, TW_CODE_UNAVAILABLE, "is stopping", error);
	switch_off(port->outputs, TW_OUTPUT_PDOUT);
	commit(port->outputs);
	return TRUE;
}

gboolean
tw_port_withdraw_output(TwPort *port, TwClient *client, GError **error)
{
	g_return_val_if_fail(tw_client_get_kind(client) == TW_CLIENT_IOT, FALSE);
	if (!withdraw_output(port, client, error))
		return FALSE;
	tw_client_log_write(client, "port %u pdout = invalid", port->number);
	return TRUE;
}

void
tw_port_read_output(TwPort *port, TwOutput *output)
{
	TwDriverOutput now;
	tw_snapshot_read(port->outputs->snapshot, &now);
	tw_driver_expire_output(port->driver, &now);
	*output = now.output;
	if (now.connection == 0)
		return;
	TwPortImage image;
	tw_port_read(port, &image);
	if (image.connection != now.connection || image.state != TW_PORT_STATE_OPERATE) {
		output->parts &= ~TW_OUTPUT_PDOUT;
		output->length = 0;
		memset(output->pdout, 0, TW_PD_MAX);
	}
}
