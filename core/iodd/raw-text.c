/* The text forms of numbers and times. */
#include "iodd/item.h"

#include <math.h>
#include <string.h>

#define TICKS_PER_SECOND 4294967296.0
#define EPOCH_1970	 G_GINT64_CONSTANT(2208988800) /* in seconds since 1900 */
#define ERA		 (G_GINT64_CONSTANT(1) << 32)
#define FIRST_SECOND	 G_GINT64_CONSTANT(0x9DFF4400) /* 1984; lower counts start in 2036 */

gboolean
tw_decimal_parse(const char *text, double *value)
{
	/* strtod alone would take hex, "nan" and "infinity" */
	if (text[strspn(text, "0123456789+-.eE \t\r\n")] != '\0')
		return FALSE;
	char *end = NULL;
	*value = g_ascii_strtod(text, &end);
	return end != text && end[strspn(end, " \t\r\n")] == '\0' && isfinite(*value);
}

static gboolean
parse_integer(TwType type, const char *text, TwRaw *raw)
{
	gboolean negative = text[0] == '-';
	if (negative || text[0] == '+')
		text++;
	gboolean hex = g_ascii_strncasecmp(text, "0x", 2) == 0;
	guint64 size = 0;
	if (!g_ascii_string_to_unsigned(hex ? text + 2 : text, hex ? 16 : 10, 0, G_MAXUINT64, &size,
					NULL))
		return FALSE;
	raw->u = negative ? -size : size;
	if (type == TW_TYPE_UINTEGER)
		return !negative || size == 0;
	return size <= (guint64)G_MAXINT64 + (negative ? 1 : 0);
}

static gboolean
parse_float(const char *text, TwRaw *raw)
{
	if (strcmp(text, "INF") == 0 || strcmp(text, "-INF") == 0) {
		raw->f = text[0] == '-' ? -INFINITY : INFINITY;
		return TRUE;
	}
	double value = 0;
	if (!tw_decimal_parse(text, &value))
		return FALSE;
	raw->f = (float)value;
	return isfinite(raw->f);
}

static gboolean
parse_time(const char *text, TwRaw *raw)
{
	g_autofree char *full = g_strconcat(text, strchr(text, 'T') ? "" : "T00:00:00", NULL);
	/* GLib would cut the fraction short, so it gets the rest alone */
	double fraction = 0;
	char *point = strchr(full, '.');
	if (point != NULL) {
		gsize length = 1 + strspn(point + 1, "0123456789");
		g_autofree char *digits = g_strndup(point, length);
		if (!tw_decimal_parse(digits, &fraction))
			return FALSE;
		memmove(point, point + length, strlen(point + length) + 1);
	}
	g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
	g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(full, utc);
	if (time == NULL)
		return FALSE;
	gint64 seconds = g_date_time_to_unix(time) + EPOCH_1970;
	guint64 ticks = (guint64)MIN(round(fraction * TICKS_PER_SECOND), G_MAXUINT32);
	raw->u = (guint64)seconds << 32 | ticks;
	return seconds >= FIRST_SECOND && seconds < FIRST_SECOND + ERA;
}

gint64
tw_time_from_raw(TwRaw raw)
{
	gint64 seconds = (gint64)(raw.u >> 32);
	if (seconds < FIRST_SECOND)
		seconds += ERA;
	gint64 microseconds = llround((guint32)raw.u / TICKS_PER_SECOND * G_USEC_PER_SEC);
	/* rounding up could leave the type's range */
	return (seconds - EPOCH_1970) * G_USEC_PER_SEC + MIN(microseconds, G_USEC_PER_SEC - 1);
}

gboolean
tw_time_span_from_seconds(double seconds, TwRaw *raw)
{
	double ticks = round(seconds * TICKS_PER_SECOND);
	if (!(fabs(ticks) <= 0x1p63))
		return FALSE;
	raw->i = ticks == 0x1p63 ? G_MAXINT64 : (gint64)ticks;
	return TRUE;
}

static gboolean
parse_time_span(char *text, TwRaw *raw)
{
	gboolean negative = text[0] == '-';
	if (negative || text[0] == '+')
		text++;
	if (!g_str_has_prefix(text, "PT") || !g_str_has_suffix(text, "S") ||
	    !g_ascii_isdigit(text[2]))
		return FALSE;
	text[strlen(text) - 1] = '\0';
	double seconds = 0;
	return tw_decimal_parse(text + 2, &seconds) &&
	       tw_time_span_from_seconds(negative ? -seconds : seconds, raw);
}

gboolean
tw_raw_parse(TwType type, const char *text, TwRaw *raw)
{
	g_autofree char *bare = g_strstrip(g_strdup(text));
	switch (type) {
	case TW_TYPE_BOOLEAN:
		raw->u = g_ascii_strcasecmp(bare, "true") == 0 || strcmp(bare, "1") == 0;
		return raw->u || g_ascii_strcasecmp(bare, "false") == 0 || strcmp(bare, "0") == 0;
	case TW_TYPE_UINTEGER:
	case TW_TYPE_INTEGER:
		return parse_integer(type, bare, raw);
	case TW_TYPE_FLOAT32:
		return parse_float(bare, raw);
	case TW_TYPE_TIME:
		return parse_time(bare, raw);
	case TW_TYPE_TIME_SPAN:
		return parse_time_span(bare, raw);
	default:
		return FALSE;
	}
}
