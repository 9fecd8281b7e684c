#include <time.h>
#include <triwire/types.h>

G_DEFINE_QUARK(TwError, tw_error)

gint64
tw_now(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * TW_S + now.tv_nsec;
}
