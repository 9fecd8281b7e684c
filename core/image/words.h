/* Copies that may race with each other, for readers that check afterwards whether they did. */
#pragma once

#include <glib.h>
#include <string.h>

/* @size is a multiple of 4. Whoever loads a word also sees all that was stored before it. */
static inline void
tw_words_store(guint32 *words, gconstpointer value, gsize size)
{
	for (gsize i = 0; i < size / 4; i++) {
		guint32 word;
		memcpy(&word, (const guint8 *)value + 4 * i, 4);
		__atomic_store_n(&words[i], word, __ATOMIC_RELEASE);
	}
}

static inline void
tw_words_load(const guint32 *words, gpointer value, gsize size)
{
	for (gsize i = 0; i < size / 4; i++) {
		guint32 word = __atomic_load_n(&words[i], __ATOMIC_ACQUIRE);
		memcpy((guint8 *)value + 4 * i, &word, 4);
	}
}
