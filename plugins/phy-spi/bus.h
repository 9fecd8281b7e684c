/* One chip on spidev. Accesses queue up, and bus_run() makes one ioctl of them.
 * Only bus_open() allocates. */
#pragma once

#include "max14819.h"

#include <linux/spi/spidev.h>
#include <triwire/plugin.h>

/* spidev takes 4096 octets at once, and may round each transfer up to 128. */
#define BUS_TRANSFERS 32
#define BUS_OCTETS    256

typedef struct {
	int fd;
	guint address;
	guint32 speed_hz;
	guint count;
	guint used;
	struct spi_ioc_transfer transfers[BUS_TRANSFERS];
	guint8 out[BUS_OCTETS];
	guint8 in[BUS_OCTETS];
} Bus;

/* Call bus_close() even after a failure. */
gboolean bus_open(Bus *bus, const char *path, guint address, guint32 speed_hz, GError **error);
void bus_close(Bus *bus);

void bus_write(Bus *bus, guint reg, guint8 value);
/* Returns where the caller puts the @length octets. */
guint8 *bus_write_burst(Bus *bus, guint reg, guint length);
/* These return where the octets will be, from the next bus_run() until the one after. */
const guint8 *bus_read(Bus *bus, guint reg);
const guint8 *bus_read_burst(Bus *bus, guint reg, guint length);
/* Does nothing with an empty queue. */
gboolean bus_run(Bus *bus);
