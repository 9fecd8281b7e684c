#include "catalog.h"

#include <triwire/plugin.h>

#define DEEPEST_FOLDER 8 /* also ends a loop of links */

static gint
compare_paths(gconstpointer a, gconstpointer b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

static gboolean
is_iodd_name(const char *path)
{
	g_autofree char *lower = g_ascii_strdown(path, -1);
	return g_str_has_suffix(lower, ".xml") || g_str_has_suffix(lower, ".zip");
}

static void
collect(GPtrArray *files, const char *path, guint levels, gboolean named)
{
	g_autoptr(GDir) folder = levels > 0 ? g_dir_open(path, 0, NULL) : NULL;
	if (folder == NULL) {
		if ((named || is_iodd_name(path)) && g_file_test(path, G_FILE_TEST_IS_REGULAR))
			g_ptr_array_add(files, g_strdup(path));
		return;
	}
	g_autoptr(GPtrArray) children = g_ptr_array_new_with_free_func(g_free);
	for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
		if (name[0] != '.')
			g_ptr_array_add(children, g_build_filename(path, name, NULL));
	}
	g_ptr_array_sort(children, compare_paths);
	for (guint i = 0; i < children->len; i++)
		collect(files, children->pdata[i], levels - 1, FALSE);
}

static GPtrArray *
list_iodd_path(TwSettings *gateway)
{
	GPtrArray *files = g_ptr_array_new_with_free_func(g_free);
	g_auto(GStrv) paths = tw_settings_get_list(gateway, "iodd-path");
	for (char **path = paths; *path != NULL; path++)
		collect(files, *path, DEEPEST_FOLDER, TRUE);
	return files;
}

static const char *
file_name(const char *path)
{
	const char *slash = strrchr(path, '/');
	return slash != NULL ? slash + 1 : path;
}

static const char *
find_file(const GPtrArray *files, const char *name)
{
	for (guint i = 0; i < files->len; i++) {
		if (strcmp(file_name(files->pdata[i]), name) == 0)
			return files->pdata[i];
	}
	return NULL;
}

static void
fail_unknown(const char *name, const GPtrArray *files, const char *others, GError **error)
{
	g_autoptr(GPtrArray) known = g_ptr_array_new_null_terminated(0, NULL, TRUE);
	for (const SimBuiltin *builtin = sim_builtins; builtin->name != NULL; builtin++)
		g_ptr_array_add(known, (gpointer)builtin->name);
	g_autofree char *builtins = g_strjoinv(", ", (char **)known->pdata);
	for (guint i = 0; i < files->len; i++)
		g_ptr_array_add(known, (gpointer)file_name(files->pdata[i]));

	const char *nearest = tw_text_nearest(file_name(name), (const char *const *)known->pdata);
	g_autofree char *hint =
	    nearest != NULL ? g_strdup_printf("; did you mean \"%s\"?", nearest) : g_strdup("");
	g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST,
		    "\"%s\" is neither a built-in device (%s) nor %s%s", name, builtins, others,
		    hint);
}

char *
sim_catalog_locate(TwSettings *settings, TwSettings *gateway, const char *name, GError **error)
{
	g_autofree char *path = tw_settings_resolve_path(settings, name);
	if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
		return g_steal_pointer(&path);
	g_autoptr(GPtrArray) files = list_iodd_path(gateway);
	const char *found = find_file(files, name);
	if (found != NULL)
		return g_strdup(found);

	g_autofree char *folder = g_path_get_dirname(path);
	g_autofree char *others = g_strdup_printf("a file in %s or on iodd-path", folder);
	collect(files, folder, 1, FALSE);
	fail_unknown(name, files, others, error);
	return NULL;
}

/* So that the device's data is decoded by the very IODD that it is built from. */
static SimModel *
announce(TwCore *core, SimModel *model)
{
	if (model != NULL)
		tw_iodd_library_add(tw_core_get_iodds(core), model->iodd);
	return model;
}

SimModel *
sim_catalog_load(TwCore *core, TwSettings *settings, const char *name, GError **error)
{
	const SimBuiltin *builtin = sim_builtin_find(name);
	if (builtin != NULL)
		return announce(core, sim_model_new_builtin(builtin, error));
	g_autofree char *path =
	    sim_catalog_locate(settings, tw_core_get_settings(core), name, error);
	return path != NULL ? announce(core, sim_model_new_from_file(path, error)) : NULL;
}

/* For a name such as "310:372". An upload has no other. */
static TwIodd *
find_by_ids(TwCore *core, const char *name)
{
	g_auto(GStrv) parts = g_strsplit(name, ":", 2);
	gint64 vendor;
	gint64 device;
	if (g_strv_length(parts) != 2 || !tw_int_parse(parts[0], &vendor) ||
	    !tw_int_parse(parts[1], &device) || vendor != (vendor & 0xFFFF) ||
	    device != (device & 0xFFFFFF))
		return NULL;
	return tw_iodd_library_find(tw_core_get_iodds(core), vendor, device, TW_REVISION_1_1);
}

SimModel *
sim_catalog_load_offered(TwCore *core, const char *name, GError **error)
{
	const SimBuiltin *builtin = sim_builtin_find(name);
	if (builtin != NULL)
		return announce(core, sim_model_new_builtin(builtin, error));
	g_autoptr(TwIodd) iodd = find_by_ids(core, name);
	if (iodd != NULL)
		return sim_model_new(iodd, error);
	g_autoptr(GPtrArray) files = list_iodd_path(tw_core_get_settings(core));
	const char *path = find_file(files, name);
	if (path != NULL)
		return announce(core, sim_model_new_from_file(path, error));
	fail_unknown(name, files,
		     "the name of a file on iodd-path, or the VENDOR:DEVICE IDs of a known IODD",
		     error);
	return NULL;
}
