#include "tty.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

static gboolean
is_pseudo_terminal(int fd)
{
	struct stat status;
	return fstat(fd, &status) == 0 && major(status.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
	       major(status.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

gboolean
tty_set_rate(int fd, TwRate rate)
{
	speed_t speed = rate == TW_RATE_COM3 ? B230400 : rate == TW_RATE_COM2 ? B38400 : B4800;
	tcflag_t frame = CS8 | (is_pseudo_terminal(fd) ? 0 : PARENB);
	struct termios settings;
	if (tcgetattr(fd, &settings) < 0)
		return FALSE;
	cfmakeraw(&settings);
	/* an octet with a parity or framing error is dropped, which leaves the reply short */
	settings.c_iflag = INPCK | IGNPAR | IGNBRK;
	settings.c_cflag = frame | CREAD | CLOCAL;
	if (cfsetspeed(&settings, speed) < 0 || tcsetattr(fd, TCSANOW, &settings) < 0 ||
	    tcgetattr(fd, &settings) < 0)
		return FALSE;
	/* a driver keeps quiet about what it cannot do */
	errno = EINVAL;
	return (settings.c_cflag & (CSIZE | PARENB | PARODD | CSTOPB)) == frame &&
	       cfgetospeed(&settings) == speed;
}

static gboolean
set_rs485(int fd, DriverEnable enable, gboolean echo)
{
	guint32 wanted =
	    SER_RS485_ENABLED |
	    (enable == DRIVER_ENABLE_RS485 ? SER_RS485_RTS_ON_SEND : SER_RS485_RTS_AFTER_SEND);
	struct serial_rs485 mode = {.flags = wanted | (echo ? SER_RS485_RX_DURING_TX : 0)};
	if (ioctl(fd, TIOCSRS485, &mode) < 0)
		return FALSE;
	/* the other polarity would leave the driver on between messages */
	errno = EINVAL;
	return (mode.flags & wanted) == wanted;
}

/* Shortens the 16 ms for which some USB adapters hold octets back. Others do without. */
static void
ask_for_low_latency(int fd)
{
	struct serial_struct serial;
	if (ioctl(fd, TIOCGSERIAL, &serial) < 0)
		return;
	serial.flags |= ASYNC_LOW_LATENCY;
	ioctl(fd, TIOCSSERIAL, &serial);
}

/* Returns what to check, or NULL. */
static const char *
set_up(int fd, DriverEnable enable, gboolean echo)
{
	if (flock(fd, LOCK_EX | LOCK_NB) < 0)
		return "another group or program has locked the serial device";
	if (tcgetattr(fd, &(struct termios){0}) < 0)
		return "the device is no serial device; check the device key";
	/* first, since opening may have raised RTS */
	if ((enable == DRIVER_ENABLE_RS485 || enable == DRIVER_ENABLE_RS485_LOW) &&
	    !set_rs485(fd, enable, echo))
		return "the serial device lacks this RS-485 mode; choose another driver-enable";
	if (!tty_set_rate(fd, TW_RATE_COM3))
		return "the serial device cannot do 230400 bit/s with even parity; on a Raspberry "
		       "Pi use a ttyAMA device, not the mini UART";
	ask_for_low_latency(fd);
	return NULL;
}

int
tty_open(const char *path, DriverEnable enable, gboolean echo, const char **advice)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0) {
		*advice = errno == EACCES || errno == EPERM
			      ? "the serial device may not be opened; add the gateway's user to "
				"the group that owns it, usually dialout"
			      : "the serial device is missing; check the device key, and that the "
				"adapter is plugged in";
		return -1;
	}
	*advice = set_up(fd, enable, echo);
	if (*advice == NULL)
		return fd;
	int problem = errno;
	close(fd);
	errno = problem;
	return -1;
}

gboolean
tty_is_sending(int fd)
{
	int status = 0;
	return ioctl(fd, TIOCSERGETLSR, &status) == 0 && !(status & TIOCSER_TEMT);
}

void
tty_drop_output(int fd)
{
	tcflush(fd, TCOFLUSH);
}
