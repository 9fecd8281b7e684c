/* The command channel within the cyclic data. A command starts when its trigger rises, and the
 * handshake stays up from its end until the trigger falls. The worker runs one at a time. */
#include "adapter/class1.h"
#include "device.h"

enum {
	OFFSET_PORT = 0,
	OFFSET_INDEX = 2,
	OFFSET_SUBINDEX = 4,
	OFFSET_COMMAND = 6,
	/* Request */
	OFFSET_LENGTH = 7,
	OFFSET_DATA = 8,
	OFFSET_VALUE = 7,
	OFFSET_PATTERN_LENGTH = 8,
	OFFSET_PATTERN = 9,
	/* Response */
	OFFSET_RESULT = 7,
	OFFSET_REPLY_LENGTH = 8,
	OFFSET_REPLY_VALUE = 8,
	OFFSET_REPLY_DATA = 9,
};

#define TRIGGER	       0x80
#define HANDSHAKE      0x80
#define SETTING_FAILED 0x01

static gboolean
is_setting(guint id)
{
	return id == TW_COMMAND_SET_MODE || id == TW_COMMAND_SET_VALIDATION ||
	       id == TW_COMMAND_SET_FAILSAFE;
}

static TwCommand
parse(const IfmDevice *self, const guint8 *request)
{
	TwCommand command = {
	    .id = request[OFFSET_COMMAND] & ~TRIGGER,
	    .port = ifm_get_port(self->adapter, eip_get16(request + OFFSET_PORT)),
	};
	if (is_setting(command.id)) {
		command.value = request[OFFSET_VALUE];
		command.length = request[OFFSET_PATTERN_LENGTH];
		memcpy(command.data, request + OFFSET_PATTERN, TW_COMMAND_DATA_MAX);
	} else if (command.id == TW_COMMAND_READ || command.id == TW_COMMAND_WRITE) {
		command.index = eip_get16(request + OFFSET_INDEX);
		command.subindex = eip_get16(request + OFFSET_SUBINDEX);
		command.length = request[OFFSET_LENGTH];
		memcpy(command.data, request + OFFSET_DATA, TW_COMMAND_DATA_MAX);
	} else {
		command.id = 0; /* these masters neither reboot nor reset by command */
	}
	return command;
}

static void
respond(IfmChannel *channel, const TwCommandReply *reply)
{
	guint8 *response = channel->response;
	guint id = channel->request[OFFSET_COMMAND] & ~TRIGGER;
	gboolean failed = reply->result == TW_COMMAND_FAILED;
	memcpy(response, channel->request, is_setting(id) ? OFFSET_INDEX : OFFSET_COMMAND);
	response[OFFSET_COMMAND] = id | (channel->triggered ? HANDSHAKE : 0);
	if (is_setting(id)) {
		response[OFFSET_RESULT] = failed ? SETTING_FAILED : TW_COMMAND_OK;
		response[OFFSET_REPLY_VALUE] = channel->request[OFFSET_VALUE];
		/* The manuals reserve this octet; it tells why. */
		response[OFFSET_REPLY_DATA] = failed ? reply->data[0] : 0;
		return;
	}
	response[OFFSET_RESULT] = reply->result;
	response[OFFSET_REPLY_LENGTH] = reply->length;
	memcpy(response + OFFSET_REPLY_DATA, reply->data, TW_COMMAND_DATA_MAX);
}

static void start_waiting(gpointer device);

static void
on_done(const TwCommandReply *reply, gpointer device)
{
	IfmDevice *self = device;
	eip_io_lock(self->adapter);
	if (!self->channel.abandoned)
		respond(&self->channel, reply);
	self->channel.running = self->channel.abandoned = FALSE;
	eip_io_unlock(self->adapter);
	start_waiting(self);
}

static void
start_waiting(gpointer device)
{
	IfmDevice *self = device;
	IfmChannel *channel = &self->channel;
	eip_io_lock(self->adapter);
	TwClient *client = channel->running ? NULL : g_steal_pointer(&channel->waiting);
	TwCommand command = parse(self, channel->request);
	channel->running |= client != NULL;
	eip_io_unlock(self->adapter);
	/* Only this thread frees clients. */
	if (client != NULL)
		tw_command_run(client, &command, on_done, self);
}

void
ifm_channel_receive(IfmDevice *self, TwClient *client, const guint8 *request)
{
	IfmChannel *channel = &self->channel;
	gboolean trigger = (request[OFFSET_COMMAND] & TRIGGER) != 0;
	/* A controller that returns with its trigger still up gets the answer it waited for: a
	 * write must not run twice. */
	gboolean other =
	    channel->resumed && memcmp(request, channel->request, IFM_CHANNEL_SIZE) != 0;
	gboolean starts = trigger && (!channel->triggered || other);
	channel->triggered = trigger;
	channel->resumed = FALSE;
	if (!trigger)
		channel->response[OFFSET_COMMAND] &= ~HANDSHAKE;
	if (!starts)
		return;

	memcpy(channel->request, request, IFM_CHANNEL_SIZE);
	memset(channel->response, 0, IFM_CHANNEL_SIZE);
	channel->abandoned = channel->running;
	if (channel->waiting == NULL)
		tw_worker_post(self->adapter->worker, start_waiting, self);
	channel->waiting = client;
}

void
ifm_channel_forget(IfmDevice *self)
{
	IfmChannel *channel = &self->channel;
	channel->resumed = TRUE;
	if (g_steal_pointer(&channel->waiting) == NULL)
		return;
	TwCommandReply reply;
	tw_command_reply_fail(&reply, TW_COMMAND_ERROR_SERVICE);
	respond(channel, &reply);
}
