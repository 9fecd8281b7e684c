/* Makes a pseudo-terminal pass for a UART. It would drop PARENB, so CMSPAR carries that to the
 * other end; with NO_PARITY in the environment it is a UART that has none. */
#include <dlfcn.h>
#include <linux/major.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved */

int
fstat64(int fd, struct stat64 *status)
{
	int result = NEXT(fstat64)(fd, status);
	if (result == 0 && major(status->st_rdev) >= UNIX98_PTY_SLAVE_MAJOR)
		status->st_rdev = makedev(TTY_MAJOR, 64);
	return result;
}

int
tcsetattr(int fd, int when, const struct termios *settings)
{
	struct termios passed = *settings;
	if ((passed.c_cflag & PARENB) && getenv("NO_PARITY") == NULL)
		passed.c_cflag |= CMSPAR;
	passed.c_cflag &= ~PARENB;
	return NEXT(tcsetattr)(fd, when, &passed);
}

int
tcgetattr(int fd, struct termios *settings)
{
	int result = NEXT(tcgetattr)(fd, settings);
	if (result == 0 && (settings->c_cflag & CMSPAR))
		settings->c_cflag ^= CMSPAR | PARENB;
	return result;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
