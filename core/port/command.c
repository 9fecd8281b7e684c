/* Commands of the fieldbus command channels, turned into the core's own calls. */
#include "plugin/call.h"

#include <string.h>
#include <triwire/plugin.h>

#define REBOOT_KEY	  0xAA
#define FACTORY_RESET_KEY 0x55
#define VENDOR_ERROR_CODE 0x81

typedef struct {
	guint id;
	guint value;
	TwCommandError refusal; /* 0 if the command was carried out */
	TwCommandDone done;
	gpointer data;
} Pending;

void
tw_command_reply_fail(TwCommandReply *reply, TwCommandError error)
{
	*reply = (TwCommandReply){.result = TW_COMMAND_FAILED, .length = 2, .data = {error}};
}

static void
fail_with_iolink_error(TwCommandReply *reply, guint16 error)
{
	guint8 code = error >> 8;

	if (code == TW_COMMAND_ERROR_DEVICE || code == VENDOR_ERROR_CODE) {
		tw_command_reply_fail(reply, code);
		reply->data[1] = error & 0xFF;
	} else if (error == TW_ISDU_ERROR_NOT_SUPPORTED) {
		tw_command_reply_fail(reply, TW_COMMAND_ERROR_FUNCTION);
	} else {
		tw_command_reply_fail(reply, TW_COMMAND_ERROR_SERVICE);
	}
}

static TwCommandError
error_for_code(TwCode code)
{
	switch (code) {
	case TW_CODE_BUSY:
	case TW_CODE_OWNED:
		return TW_COMMAND_ERROR_BLOCKED;
	case TW_CODE_FORBIDDEN:
		return TW_COMMAND_ERROR_FORBIDDEN;
	case TW_CODE_BAD_REQUEST: /* the value was in range, so this port cannot take it */
	case TW_CODE_UNAVAILABLE:
		return TW_COMMAND_ERROR_FUNCTION;
	default:
		return TW_COMMAND_ERROR_SERVICE;
	}
}

static void
on_done(const TwResult *result, gpointer data)
{
	g_autofree Pending *pending = data;
	TwCommandReply reply = {.result = TW_COMMAND_OK};

	if (pending->refusal != 0) {
		tw_command_reply_fail(&reply, pending->refusal);
	} else if (result->code == TW_CODE_IOLINK) {
		fail_with_iolink_error(&reply, result->iolink_error);
	} else if (!tw_code_is_ok(result->code)) {
		tw_command_reply_fail(&reply, error_for_code(result->code));
	} else if (pending->id == TW_COMMAND_READ) {
		reply.length = MIN(result->length, TW_COMMAND_DATA_MAX);
		if (reply.length > 0)
			memcpy(reply.data, result->octets, reply.length);
		if (reply.length < result->length)
			reply.result = TW_COMMAND_TRUNCATED;
	} else if (pending->id != TW_COMMAND_WRITE) {
		reply.length = 1;
		reply.data[0] = pending->value;
	}
	if (pending->done != NULL)
		pending->done(&reply, pending->data);
}

/* Returns 0 if the command is well formed. */
static TwCommandError
check(const TwCommand *command)
{
	gboolean in_range;
	gboolean has_data = FALSE;

	switch (command->id) {
	case TW_COMMAND_REBOOT:
		return command->value == REBOOT_KEY ? 0 : TW_COMMAND_ERROR_DATA;
	case TW_COMMAND_FACTORY_RESET:
		return command->value == FACTORY_RESET_KEY ? 0 : TW_COMMAND_ERROR_DATA;
	case TW_COMMAND_READ:
	case TW_COMMAND_WRITE:
		in_range = command->index <= G_MAXUINT16 && command->subindex <= G_MAXUINT8;
		has_data = command->id == TW_COMMAND_WRITE;
		break;
	case TW_COMMAND_SET_MODE:
		in_range = command->value <= TW_PORT_MODE_IOLINK;
		break;
	case TW_COMMAND_SET_VALIDATION:
		in_range = command->value <= TW_VALIDATION_RESTORE;
		break;
	case TW_COMMAND_SET_FAILSAFE:
		in_range = command->value <= TW_FAILSAFE_PATTERN;
		has_data = command->value == TW_FAILSAFE_PATTERN;
		break;
	default:
		return TW_COMMAND_ERROR_SERVICE;
	}
	if (command->port == NULL)
		return TW_COMMAND_ERROR_PORT;
	if (has_data && command->length > TW_COMMAND_DATA_MAX)
		return TW_COMMAND_ERROR_LENGTH;
	return in_range ? 0 : TW_COMMAND_ERROR_DATA;
}

static void
change_setting(TwClient *client, const TwCommand *command, const char *key, Pending *pending)
{
	TwSettings *settings = tw_port_get_settings(command->port);
	TwChange *change = tw_change_new(client);

	tw_change_set_int(change, settings, key, command->value);
	if (command->id == TW_COMMAND_SET_FAILSAFE && command->value == TW_FAILSAFE_PATTERN)
		tw_change_set_hex(change, settings, "failsafe-pattern", command->data,
				  command->length);
	tw_change_commit(change, TW_DURATION_LIFETIME, on_done, pending);
}

/* Even what is known at once is told later, so that a face has one path for all replies. */
static void
finish_later(TwClient *client, TwCode code, Pending *pending)
{
	tw_call_reply(tw_call_new(client, on_done, pending), code, NULL);
}

void
tw_command_run(TwClient *client, const TwCommand *command, TwCommandDone done, gpointer data)
{
	Pending *pending = g_new(Pending, 1);

	*pending = (Pending){command->id, command->value, check(command), done, data};
	if (pending->refusal != 0) {
		finish_later(client, TW_CODE_OK, pending);
		return;
	}
	switch ((TwCommandId)command->id) {
	case TW_COMMAND_READ:
		tw_port_read_isdu(command->port, client, command->index, command->subindex, on_done,
				  pending);
		break;
	case TW_COMMAND_WRITE:
		tw_port_write_isdu(command->port, client, command->index, command->subindex,
				   command->data, command->length, on_done, pending);
		break;
	case TW_COMMAND_SET_MODE:
		change_setting(client, command, "mode", pending);
		break;
	case TW_COMMAND_SET_VALIDATION:
		change_setting(client, command, "validation", pending);
		break;
	case TW_COMMAND_SET_FAILSAFE:
		change_setting(client, command, "failsafe", pending);
		break;
	case TW_COMMAND_REBOOT:
		finish_later(client, tw_core_restart(client, TW_RESTART_KEEP_STATE), pending);
		break;
	case TW_COMMAND_FACTORY_RESET:
		finish_later(client, tw_core_restart(client, TW_RESTART_FACTORY_RESET), pending);
		break;
	}
}
