/* The C/Q line: a serial device and its GPIOs. For one thread at a time, and the calls block.
 * Times are nanoseconds of CLOCK_MONOTONIC. */
#pragma once

#include "gpio.h"
#include "tty.h"

/* How many unanswered messages may still get their replies. */
#define LINE_MOST_OWED 2

typedef struct {
	/* filled in and freed by the owner */
	char *path;
	DriverEnable driver_enable;
	gboolean echo;
	gint64 reply_timeout;
	TwGpio *enable;
	TwGpio *wake_up;
	int stop_fd; /* once it is readable, no wait lasts */

	int fd; /* -1 while closed */
	TwRate rate;
	guint owed;
} Line;

typedef enum {
	LINE_OK,
	LINE_NO_REPLY,
	LINE_BROKEN, /* close it */
} LineResult;

/* Fails as tty_open() does. */
gboolean line_open(Line *line, const char **advice);
void line_close(Line *line);
/* @ended is when the pulse or the reply did. */
LineResult line_wake_up(Line *line, gint64 *ended);
LineResult line_exchange(Line *line, const TwPhyMessage *message, guint8 *reply, gint64 *ended);
/* How much longer than the wire line_exchange() can take. */
gint64 line_get_allowance(const Line *line);
