/* Commands to a port as JSON text, whichever format brought them. The core applies access rights
 * and ownership. For the client's thread. */
#pragma once

#include <triwire/plugin.h>

typedef enum {
	COMMAND_SET_OUTPUT,
	COMMAND_SET_PARAMETER,
	COMMAND_GET_PARAMETER,
} CommandKind;

/* Gets {"id","code","message"} and what was read. It may run before the command's call returns,
 * and does not run once the client is being freed. */
typedef void (*CommandReplyFunc)(guint port, CommandKind kind, const char *json, gpointer data);

typedef struct {
	TwClient *client;
	guint port;
	CommandKind kind;
	CommandReplyFunc reply;
	gpointer data;
} Command;

void command_run(const Command *command, const char *text, gsize length);
/* Replies without running it. @text, which may be NULL, is read only for its "id". */
void command_refuse(const Command *command,
		    const char *text,
		    gsize length,
		    TwCode code,
		    const char *message);
