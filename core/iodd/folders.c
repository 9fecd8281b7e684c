#include "iodd/folders.h"

#include "iodd/package.h"

#include <errno.h>
#include <stdint.h>
#include <sys/stat.h>

#define DEPTH_MAX 8

static void
add_file(GHashTable *files, const char *path, const struct stat *status)
{
	TwFileStamp stamp = {
	    .inode = status->st_ino,
	    .size = status->st_size,
	    .changed = status->st_ctim.tv_sec * TW_S + status->st_ctim.tv_nsec,
	};
	g_hash_table_insert(files, g_strdup(path), g_memdup2(&stamp, sizeof(stamp)));
}

/* @seen keeps links from leading in circles. */
static gboolean
add_folder(GHashTable *files,
	   const char *path,
	   const struct stat *status,
	   GHashTable *seen,
	   guint depth,
	   GError **error)
{
	char *identity =
	    g_strdup_printf("%ju:%ju", (uintmax_t)status->st_dev, (uintmax_t)status->st_ino);
	if (!g_hash_table_add(seen, identity) || depth > DEPTH_MAX)
		return TRUE;
	g_autoptr(GError) cause = NULL;
	g_autoptr(GDir) folder = g_dir_open(path, 0, &cause);
	if (folder == NULL) {
		g_set_error_literal(error, TW_ERROR, TW_CODE_NOT_FOUND, cause->message);
		return FALSE;
	}
	const char *name = NULL;
	while ((name = g_dir_read_name(folder)) != NULL) {
		g_autofree char *child = g_build_filename(path, name, NULL);
		struct stat found;
		if (name[0] == '.' || stat(child, &found) != 0)
			continue;
		if (S_ISDIR(found.st_mode))
			add_folder(files, child, &found, seen, depth + 1, NULL);
		else if (tw_has_suffix(name, ".xml") || tw_has_suffix(name, ".zip"))
			add_file(files, child, &found);
	}
	return TRUE;
}

gboolean
tw_folders_list(const char *path, GHashTable *files, GError **error)
{
	struct stat status;
	if (stat(path, &status) != 0) {
		g_set_error(error, TW_ERROR, TW_CODE_NOT_FOUND, "%s: %s", path, g_strerror(errno));
		return FALSE;
	}
	if (!S_ISDIR(status.st_mode)) {
		add_file(files, path, &status);
		return TRUE;
	}
	g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	return add_folder(files, path, &status, seen, 0, error);
}
