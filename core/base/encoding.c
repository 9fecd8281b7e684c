#include "encoding.h"

#include <string.h>
#include <triwire/types.h>

static const char *
detect_utf16(const guint8 *octets, gsize length)
{
	if (length < 2)
		return NULL;
	if ((octets[0] == 0xFF && octets[1] == 0xFE) || (octets[0] != 0 && octets[1] == 0))
		return "UTF-16LE";
	if ((octets[0] == 0xFE && octets[1] == 0xFF) || (octets[0] == 0 && octets[1] != 0))
		return "UTF-16BE";
	return NULL;
}

char *
tw_encoding_to_utf8(const char *text, gsize length, guint *line, GError **error)
{
	g_autofree char *converted = NULL;
	const char *utf16 = detect_utf16((const guint8 *)text, length);
	*line = 1;
	if (utf16 != NULL) {
		converted = g_convert(text, (gssize)length, "UTF-8", utf16, NULL, &length, NULL);
		if (converted == NULL) {
			g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST,
				    "the text begins as UTF-16 but is damaged; save it as UTF-8");
			return NULL;
		}
		text = converted;
	}
	while (length >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0) {
		text += 3;
		length -= 3;
	}

	const char *end = NULL;
	if (length == 0 || g_utf8_validate_len(text, length, &end))
		return g_strndup(length > 0 ? text : "", length);
	for (const char *p = text; p < end; p++)
		*line += *p == '\n';
	g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST,
		    "octet 0x%02X is not UTF-8 text; save it as UTF-8", (guint8)*end);
	return NULL;
}
