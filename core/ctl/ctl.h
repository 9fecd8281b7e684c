/* What the commands of triwirectl share. */
#pragma once

#include <triwire/plugin.h>

typedef enum {
	CTL_EXIT_OK = 0,
	CTL_EXIT_FAILED = 1,
	CTL_EXIT_USAGE = 2,
} CtlExit;

/* The options that may stand before the command. */
typedef struct {
	const char *url; /* NULL unless given */
	gboolean json;
} CtlOptions;

/* Prints one line to standard error, and returns @status. */
CtlExit ctl_fail(CtlExit status, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The commands. argv[0] is the command's name. */
CtlExit ctl_decode(CtlOptions *options, int argc, char **argv);
CtlExit ctl_passwd(CtlOptions *options, int argc, char **argv);
