/* The baseline for the cycle thread: wakes every PERIOD_US for SECONDS, and does nothing else.
 * Prints the wake-ups a second, and the share of a core that they took. */
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

static double
read_clock(clockid_t clock)
{
	struct timespec now;
	clock_gettime(clock, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int
main(int argc, char **argv)
{
	if (argc != 4) {
		fprintf(stderr, "usage: timer-loop PERIOD_US SECONDS PRIORITY\n");
		return 2;
	}
	long period = strtol(argv[1], NULL, 10) * 1000;
	double seconds = strtod(argv[2], NULL);
	/* where this fails, it fails for the gateway too */
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){(int)strtol(argv[3], NULL, 10)});

	int timer = timerfd_create(CLOCK_MONOTONIC, 0);
	timerfd_settime(timer, 0, &(struct itimerspec){{0, period}, {0, period}}, NULL);
	double start = read_clock(CLOCK_MONOTONIC);
	double cpu = read_clock(CLOCK_PROCESS_CPUTIME_ID);
	double elapsed = 0;
	double ticks = 0;
	for (uint64_t due; elapsed < seconds && read(timer, &due, sizeof(due)) > 0; ticks++)
		elapsed = read_clock(CLOCK_MONOTONIC) - start;
	printf("%f %f\n", ticks / seconds, (read_clock(CLOCK_PROCESS_CPUTIME_ID) - cpu) / seconds);
	return 0;
}
