/* The lines of a keyfile, before any meaning is given to them. */
#pragma once

#include <glib.h>

#define TW_KEYFILE_MAX (1024 * 1024)

typedef struct {
	char *key;     /* lower case */
	char *value;   /* without quotes and comment */
	char *comment; /* what followed " ;" after a bare value, or NULL */
	guint line;
} TwKeyfileEntry;

typedef struct {
	char *name; /* lower case, with single spaces */
	guint line;
	GPtrArray *entries; /* of TwKeyfileEntry */
} TwKeyfileGroup;

/* Both return an array of TwKeyfileGroup in file order, or an error that begins "@path:LINE: ". */
GPtrArray *tw_keyfile_parse(const char *path, const char *text, gsize length, GError **error);
GPtrArray *tw_keyfile_load(const char *path, GError **error);

/* Sets @error to "@path:@line: message", and returns FALSE. */
gboolean tw_keyfile_fail(const char *path, guint line, GError **error, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
