/* Text as editors save it. */
#pragma once

#include <glib.h>

/* @text as UTF-8 without a byte-order mark; it may be UTF-16 of either order, with or without one.
 * On failure the error gives the cause, and @line where it lies. The caller frees the result. */
char *tw_encoding_to_utf8(const char *text, gsize length, guint *line, GError **error);
