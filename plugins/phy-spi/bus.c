#include "bus.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static gboolean
fail(GError **error, const char *action, const char *path, const char *advice)
{
	g_set_error(error, TW_ERROR, TW_CODE_UNAVAILABLE, "cannot %s %s: %s; %s", action, path,
		    g_strerror(errno), advice);
	return FALSE;
}

gboolean
bus_open(Bus *bus, const char *path, guint address, guint32 speed_hz, GError **error)
{
	*bus = (Bus){.address = address, .speed_hz = speed_hz};
	bus->fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	if (bus->fd < 0)
		return fail(
		    error, "open", path,
		    errno == EACCES || errno == EPERM
			? "add the gateway's user to the group that owns it"
			: "check that SPI is switched on (dtparam=spi=on on a Raspberry Pi)");

	/* an octet for each address, since chips may share a device */
	struct flock lock = {.l_type = F_WRLCK, .l_start = address, .l_len = 1};
	if (fcntl(bus->fd, F_OFD_SETLK, &lock) < 0 && (errno == EAGAIN || errno == EACCES))
		return fail(error, "lock", path, "another group or gateway drives this chip");

	guint8 mode = SPI_MODE_0;
	guint8 bits = 8;
	if (ioctl(bus->fd, SPI_IOC_WR_MODE, &mode) < 0 ||
	    ioctl(bus->fd, SPI_IOC_WR_BITS_PER_WORD, &bits) < 0 ||
	    ioctl(bus->fd, SPI_IOC_WR_MAX_SPEED_HZ, &speed_hz) < 0)
		return fail(error, "set up", path,
			    "check that it is a spidev device, and speed-hz");
	return TRUE;
}

void
bus_close(Bus *bus)
{
	if (bus->fd >= 0)
		close(bus->fd);
	bus->fd = -1;
}

/* Returns the place of the first octet after the command. */
static guint
queue(Bus *bus, guint command, guint length)
{
	guint start = bus->used;
	g_assert(bus->count < BUS_TRANSFERS && start + 1 + length <= BUS_OCTETS);
	bus->transfers[bus->count++] = (struct spi_ioc_transfer){
	    .tx_buf = (guintptr)(bus->out + start),
	    .rx_buf = (guintptr)(bus->in + start),
	    .len = 1 + length,
	    .speed_hz = bus->speed_hz,
	    .cs_change = 1,
	};
	bus->out[start] = command | bus->address << COMMAND_ADDRESS_SHIFT;
	memset(bus->out + start + 1, 0, length);
	bus->used += 1 + length;
	return start + 1;
}

guint8 *
bus_write_burst(Bus *bus, guint reg, guint length)
{
	return bus->out + queue(bus, reg, length);
}

void
bus_write(Bus *bus, guint reg, guint8 value)
{
	*bus_write_burst(bus, reg, 1) = value;
}

const guint8 *
bus_read_burst(Bus *bus, guint reg, guint length)
{
	return bus->in + queue(bus, COMMAND_READ | reg, length);
}

const guint8 *
bus_read(Bus *bus, guint reg)
{
	return bus_read_burst(bus, reg, 1);
}

gboolean
bus_run(Bus *bus)
{
	guint count = bus->count;
	if (count == 0)
		return TRUE;
	bus->count = 0;
	bus->used = 0;
	/* on the last transfer the flag would keep the chip selected */
	bus->transfers[count - 1].cs_change = 0;
	/* SPI_IOC_MESSAGE(count), which wants a constant */
	gulong request = _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, count * sizeof(bus->transfers[0]));
	return ioctl(bus->fd, request, bus->transfers) >= 0;
}
