/* Listing the files that may hold IODDs. */
#pragma once

#include <glib.h>

/* Changes whenever the file does. */
typedef struct {
	guint64 inode;
	gint64 size;
	gint64 changed; /* ns */
} TwFileStamp;

/* Adds @path, or the .xml and .zip files in and below it, to @files: path -> TwFileStamp, both
 * for g_free(). Fails only if @path itself cannot be read. */
gboolean tw_folders_list(const char *path, GHashTable *files, GError **error);
