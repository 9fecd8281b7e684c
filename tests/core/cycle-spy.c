/* Preloaded into the daemon, it counts what the thread named "cycle" does, and then the others. The
 * counters are in the file that $CYCLE_SPY names. Writing to the log shows as allocations. */
#include <dlfcn.h>
#include <fcntl.h>
#include <glib.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/timerfd.h>
#include <unistd.h>

typedef enum {
	PASSES,
	HEAP_CALLS,
	LOCKS,
	COUNTERS
} Counter;

static guint32 *counters;

__attribute__((constructor)) static void
map_counters(void)
{
	const char *path = getenv("CYCLE_SPY");
	int fd = path != NULL ? open(path, O_RDWR | O_CLOEXEC) : -1;
	void *map =
	    mmap(NULL, 2 * COUNTERS * sizeof(guint32), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (map == MAP_FAILED)
		abort();
	close(fd);
	counters = map;
}

static void
count(Counter counter)
{
	char name[16] = "";
	prctl(PR_GET_NAME, name);
	guint row = strcmp(name, "cycle") == 0 ? 0 : COUNTERS;
	if (counters != NULL)
		__atomic_fetch_add(&counters[row + counter], 1, __ATOMIC_RELAXED);
}

/* Counts, and gives the function that this one hides. */
#define COUNTED(counter, function)                                                                 \
	({                                                                                         \
		static __typeof__(function) *hidden;                                               \
		if (hidden == NULL)                                                                \
			hidden = dlsym(RTLD_NEXT, #function);                                      \
		count(counter);                                                                    \
		hidden;                                                                            \
	})

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved */

void *
malloc(size_t size)
{
	return COUNTED(HEAP_CALLS, malloc)(size);
}

void *
calloc(size_t members, size_t size)
{
	return COUNTED(HEAP_CALLS, calloc)(members, size);
}

void *
realloc(void *memory, size_t size)
{
	return COUNTED(HEAP_CALLS, realloc)(memory, size);
}

int
posix_memalign(void **memory, size_t alignment, size_t size)
{
	return COUNTED(HEAP_CALLS, posix_memalign)(memory, alignment, size);
}

void
free(void *memory)
{
	COUNTED(HEAP_CALLS, free)(memory);
}

int
pthread_mutex_lock(pthread_mutex_t *mutex)
{
	return COUNTED(LOCKS, pthread_mutex_lock)(mutex);
}

void
g_mutex_lock(GMutex *mutex)
{
	COUNTED(LOCKS, g_mutex_lock)(mutex);
}

int
timerfd_settime(int fd, int flags, const struct itimerspec *when, struct itimerspec *old)
{
	return COUNTED(PASSES, timerfd_settime)(fd, flags, when, old);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
