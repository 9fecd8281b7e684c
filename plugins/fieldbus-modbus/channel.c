/* The acyclic command channel. All connections share it, as they do on the AL1340. */
#include "areas.h"

#include <string.h>

/* Offsets in octets. The response repeats the request's first four registers. */
#define PORT	 0
#define INDEX	 2
#define SUBINDEX 4
#define COMMAND	 6
#define USER_ID	 7
#define ECHOED	 8

#define REQUEST_LENGTH	8
#define REQUEST_DATA	10
#define REQUEST_PATTERN 12

#define RESPONSE_RESULT 8
#define RESPONSE_LENGTH 10
#define RESPONSE_DATA	12

/* The manual draws the fail-safe pattern with its first octet in bits 0-7, unlike all other data.
 * Unverified. */
#define PATTERN_LOW_OCTET_FIRST TRUE

static void
decode(const MbFace *face, const guint8 *request, TwCommand *command)
{
	guint number = mb_get16(request + PORT);

	*command = (TwCommand){
	    .id = request[COMMAND],
	    .port = number >= 1 && number <= MB_SLOTS ? face->ports[number - 1] : NULL,
	    .index = mb_get16(request + INDEX),
	    .subindex = mb_get16(request + SUBINDEX),
	    .value = mb_get16(request + REQUEST_DATA),
	    .length = mb_get16(request + REQUEST_LENGTH),
	};
	if (command->id != TW_COMMAND_SET_FAILSAFE) {
		memcpy(command->data, request + REQUEST_DATA, TW_COMMAND_DATA_MAX);
		return;
	}
	/* Its length counts the mode's register too. */
	command->length = command->length >= 2 ? command->length - 2 : G_MAXUINT;
	memcpy(command->data, request + REQUEST_PATTERN, TW_COMMAND_DATA_MAX);
	if (PATTERN_LOW_OCTET_FIRST)
		tw_swap_words(command->data, TW_COMMAND_DATA_MAX);
}

static void
respond(MbChannel *channel, const TwCommandReply *reply)
{
	guint8 *response = channel->response;

	memcpy(response, channel->asked, ECHOED);
	mb_put16(response + RESPONSE_RESULT, reply->result);
	mb_put16(response + RESPONSE_LENGTH, reply->length);
	if (reply->result == TW_COMMAND_FAILED || channel->asked[COMMAND] == TW_COMMAND_READ)
		memcpy(response + RESPONSE_DATA, reply->data, TW_COMMAND_DATA_MAX);
	else
		mb_put16(response + RESPONSE_DATA, reply->data[0]);
}

static void
refuse(MbChannel *channel, TwCommandError error)
{
	TwCommandReply reply;

	tw_command_reply_fail(&reply, error);
	respond(channel, &reply);
}

static void
on_done(const TwCommandReply *reply, gpointer data)
{
	MbChannel *channel = data;

	/* A client that skips the user ID would take this for the answer to its newer request. */
	if (!channel->superseded)
		respond(channel, reply);
	g_clear_pointer(&channel->running, mb_session_unref);
}

static void
start(MbSession *session)
{
	MbFace *face = session->face;
	MbChannel *channel = &face->channel;
	TwCommand command;
	guint slots = 0;

	memcpy(channel->asked, channel->request, sizeof channel->asked);
	memset(channel->response, 0, sizeof channel->response);
	channel->superseded = TRUE;
	/* A PLC that clears its request means no command. */
	if (mb_get16(channel->asked + COMMAND) == 0)
		return;
	mb_face_count(face, MB_COUNT_COMMANDS, 1);
	decode(face, channel->asked, &command);
	if (channel->running != NULL) {
		refuse(channel, TW_COMMAND_ERROR_BLOCKED);
		return;
	}
	if (face->read_only && command.id != TW_COMMAND_READ) {
		refuse(channel, TW_COMMAND_ERROR_FORBIDDEN);
		return;
	}
	for (guint slot = 0; slot < face->layout.slots; slot++)
		slots |= face->ports[slot] == command.port ? 1U << slot : 0;
	channel->superseded = FALSE;
	channel->running = mb_session_ref(mb_session_acting_for(session, slots));
	tw_command_run(channel->running->client, &command, on_done, channel);
}

void
mb_channel_write(MbSession *session, const MbPlace *place, const guint8 *values)
{
	guint8 *request = session->face->channel.request;
	guint8 user_id = request[USER_ID];

	memcpy(request + 2 * place->range.first, values, 2 * place->range.count);
	if (request[USER_ID] != user_id)
		start(session);
}
