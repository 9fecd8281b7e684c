/* Loading the one IODD that a file stands for. */
#include "iodd/package.h"

static gboolean
same_device(const TwIoddInfo *a, const TwIoddInfo *b)
{
	return a->vendor_id == b->vendor_id && a->device_id == b->device_id;
}

static void
refuse_choice(TwPackage *package, const char *source, guint32 device_id, GError **error)
{
	g_autoptr(GString) message = g_string_new(source);
	if (device_id == 0)
		g_string_append(message, ": this describes several devices; choose a device ID of");
	else
		g_string_append_printf(message, ": this describes no device %u, only", device_id);
	for (guint i = 0; i < package->documents->len; i++) {
		const TwDocument *document = package->documents->pdata[i];
		g_string_append_printf(message, "%s %u (%s)", i > 0 ? "," : "",
				       document->info->device_id, document->info->device_name);
	}
	g_set_error_literal(error, TW_ERROR, TW_CODE_BAD_REQUEST, message->str);
}

static TwIodd *
load_best(TwPackage *package, const char *source, guint32 device_id, GError **error)
{
	if (package == NULL || !tw_package_require_iodd(package, source, error))
		return NULL;
	const TwDocument *best = NULL;
	gboolean several = FALSE;
	for (guint i = 0; i < package->documents->len; i++) {
		const TwDocument *document = package->documents->pdata[i];
		if (document->info->device_id != device_id && device_id != 0)
			continue;
		if (best == NULL)
			best = document;
		several |= !same_device(best->info, document->info);
		if (tw_iodd_info_compare(document->info, best->info) > 0)
			best = document;
	}
	if (best == NULL || several) {
		refuse_choice(package, source, several ? 0 : device_id, error);
		return NULL;
	}
	return tw_document_load(best, package->faults, error);
}

TwIodd *
tw_iodd_load_device(const char *path, guint32 device_id, GError **error)
{
	g_autoptr(TwPackage) package = tw_package_open(path, TRUE, error);
	return load_best(package, path, device_id, error);
}

TwIodd *
tw_iodd_load(const char *path, GError **error)
{
	return tw_iodd_load_device(path, 0, error);
}

TwIodd *
tw_iodd_load_bytes(GBytes *bytes, const char *source, GError **error)
{
	g_autoptr(TwPackage) package = tw_package_new(bytes, source, error);
	return load_best(package, source, 0, error);
}
