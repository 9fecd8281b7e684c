/* A request for a GPIO line returns a new descriptor, which a handler in another process cannot
 * make. So this opens some in advance, and tells the handler their numbers. */
#include <fcntl.h>
#include <sys/ioctl.h>

#define HANDLES 12
#define OFFER	_IO(0xB4, 0xFF)

__attribute__((constructor)) static void
offer_handles(void)
{
	for (int i = 0; i < HANDLES; i++) {
		long fd = open("/dev/gpiohandle", O_RDWR | O_CLOEXEC);
		if (fd >= 0)
			ioctl(fd, OFFER, fd);
	}
}
