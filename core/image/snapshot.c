/* A sequence lock. */
#include "words.h"

#include <triwire/cycle.h>

#define SPINS 100

struct TwSnapshot {
	guint32 version; /* odd during a write */
	gsize size;
	guint32 words[];
};

TwSnapshot *
tw_snapshot_new(gsize size)
{
	g_return_val_if_fail(size % 4 == 0, NULL);
	TwSnapshot *snapshot = g_malloc0(sizeof(TwSnapshot) + size);
	snapshot->size = size;
	return snapshot;
}

void
tw_snapshot_free(TwSnapshot *snapshot)
{
	g_free(snapshot);
}

void
tw_snapshot_write(TwSnapshot *snapshot, gconstpointer value)
{
	guint32 version = __atomic_load_n(&snapshot->version, __ATOMIC_RELAXED);
	__atomic_store_n(&snapshot->version, version + 1, __ATOMIC_RELAXED);
	tw_words_store(snapshot->words, value, snapshot->size);
	__atomic_store_n(&snapshot->version, version + 2, __ATOMIC_SEQ_CST);
}

gboolean
tw_snapshot_try_read(const TwSnapshot *snapshot, gpointer value)
{
	guint32 version = __atomic_load_n(&snapshot->version, __ATOMIC_SEQ_CST);
	tw_words_load(snapshot->words, value, snapshot->size);
	return version % 2 == 0 && version == __atomic_load_n(&snapshot->version, __ATOMIC_RELAXED);
}

void
tw_snapshot_read(const TwSnapshot *snapshot, gpointer value)
{
	/* sleep in the end: the writer may be waiting for this very core */
	for (guint tries = 1; !tw_snapshot_try_read(snapshot, value); tries++) {
		if (tries > SPINS)
			g_usleep(20);
	}
}
