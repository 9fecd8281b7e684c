/* A serial device set up for IO-Link. These calls may block, as they do on a USB adapter. */
#pragma once

#include <triwire/plugin.h>

typedef enum {
	DRIVER_ENABLE_NONE,
	DRIVER_ENABLE_RS485,
	DRIVER_ENABLE_RS485_LOW,
	DRIVER_ENABLE_GPIO,
} DriverEnable;

/* Returns a non-blocking descriptor. Or returns -1 with errno set, and in @advice static text that
 * says what to check. */
int tty_open(const char *path, DriverEnable enable, gboolean echo, const char **advice);
/* Raw 8E1; on a pseudo-terminal, which has no parity, 8N1. */
gboolean tty_set_rate(int fd, TwRate rate);
/* Whether the last stop bit has yet to leave. FALSE where the device cannot tell. */
gboolean tty_is_sending(int fd);
void tty_drop_output(int fd);
