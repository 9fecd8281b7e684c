#include "payload.h"

#include <math.h>
#include <string.h>

#define PROPERTIES_MAX 3

typedef struct {
	Spb__PropertySet set;
	char *keys[PROPERTIES_MAX];
	Spb__PropertyValue *pointers[PROPERTIES_MAX];
	Spb__PropertyValue values[PROPERTIES_MAX];
} Properties;

/* Two encoded messages in a row read as one, with the metrics of both. */
static void
append(GByteArray *out, const Spb__Payload *part)
{
	guint start = out->len;
	g_byte_array_set_size(out, start + spb__payload__get_packed_size(part));
	spb__payload__pack(part, out->data + start);
}

static Spb__PropertyValue *
add_property(Properties *self, const char *key, Datatype type)
{
	gsize i = self->set.n_keys++;
	self->set.n_values++;
	self->set.keys = self->keys;
	self->set.values = self->pointers;
	self->keys[i] = (char *)key;
	self->pointers[i] = &self->values[i];
	spb__property_value__init(&self->values[i]);
	self->values[i].has_type = TRUE;
	self->values[i].type = type;
	return &self->values[i];
}

static void
add_text_property(Properties *self, const char *key, const char *text)
{
	if (text == NULL || *text == '\0')
		return;
	Spb__PropertyValue *value = add_property(self, key, DATATYPE_STRING);
	value->value_case = SPB__PROPERTY_VALUE__VALUE_STRING_VALUE;
	value->string_value = (char *)text;
}

static void
add_quality(Properties *self, Quality quality)
{
	static const guint32 codes[] =
	    {[QUALITY_GOOD] = 192, [QUALITY_BAD] = 0, [QUALITY_STALE] = 500};
	Spb__PropertyValue *value = add_property(self, "Quality", DATATYPE_INT32);
	value->value_case = SPB__PROPERTY_VALUE__VALUE_INT_VALUE;
	value->int_value = codes[quality];
}

static char *
unquote(const char *json)
{
	gsize length = strlen(json);
	if (length >= 2 && *json == '"' && strchr(json, '\\') == NULL)
		return g_strndup(json + 1, length - 2);
	g_autoptr(JsonNode) node = tw_json_parse(json, length, NULL);
	return g_strdup(tw_json_get_string(node));
}

/* @text is changed, and must outlast @out. */
static void
set_from_text(Spb__Metric *out, char *text)
{
	if (out->datatype == DATATYPE_STRING) {
		out->value_case = SPB__METRIC__VALUE_STRING_VALUE;
		out->string_value = (ProtobufCBinaryData){strlen(text), (guint8 *)text};
	} else if (out->datatype == DATATYPE_BYTES) {
		guint8 octets[TW_PD_MAX];
		gssize length = tw_hex_parse(text, octets, sizeof(octets), NULL);
		if (length < 0)
			return;
		out->value_case = SPB__METRIC__VALUE_BYTES_VALUE;
		out->bytes_value = (ProtobufCBinaryData){length, memcpy(text, octets, length)};
	} else {
		g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(text, NULL);
		if (time == NULL)
			return;
		out->value_case = SPB__METRIC__VALUE_LONG_VALUE;
		out->long_value =
		    g_date_time_to_unix(time) * 1000 + g_date_time_get_microsecond(time) / 1000;
	}
}

static void
set_from_number(Spb__Metric *out, const char *json)
{
	switch (out->datatype) {
	case DATATYPE_BOOLEAN:
		out->value_case = SPB__METRIC__VALUE_BOOLEAN_VALUE;
		out->boolean_value = g_str_equal(json, "true");
		return;
	case DATATYPE_FLOAT:
		out->value_case = SPB__METRIC__VALUE_FLOAT_VALUE;
		out->float_value = (float)g_ascii_strtod(json, NULL);
		return;
	case DATATYPE_DOUBLE:
		out->value_case = SPB__METRIC__VALUE_DOUBLE_VALUE;
		out->double_value = g_ascii_strtod(json, NULL);
		return;
	case DATATYPE_INT64:
	case DATATYPE_UINT64:
		/* This reads a negative number as its two's complement. */
		out->value_case = SPB__METRIC__VALUE_LONG_VALUE;
		out->long_value = g_ascii_strtoull(json, NULL, 10);
		return;
	default:
		/* Extended to 32 bits, as decoders expect of Int8 and Int16 too. */
		out->value_case = SPB__METRIC__VALUE_INT_VALUE;
		out->int_value = (guint32)g_ascii_strtoll(json, NULL, 10);
	}
}

void
payload_add(GByteArray *payload, const Metric *metric)
{
	Spb__Metric out = SPB__METRIC__INIT;
	out.name = (char *)metric->name;
	out.has_alias = metric->alias != 0;
	out.alias = metric->alias;
	out.has_timestamp = TRUE;
	out.timestamp = metric->time / 1000;
	/* In data too, since some decoders give no value without it. */
	out.has_datatype = TRUE;
	out.datatype = metric->datatype;
	out.has_is_historical = out.is_historical = metric->historical;

	g_autofree char *text = NULL;
	if (metric->value != NULL && !g_str_equal(metric->value, "null")) {
		if (metric->datatype < DATATYPE_STRING)
			set_from_number(&out, metric->value);
		else if ((text = unquote(metric->value)) != NULL)
			set_from_text(&out, text);
	}
	out.has_is_null = out.is_null = out.value_case == SPB__METRIC__VALUE__NOT_SET;

	Properties properties = {.set = SPB__PROPERTY_SET__INIT};
	Quality quality =
	    out.is_null && metric->quality == QUALITY_GOOD ? QUALITY_BAD : metric->quality;
	if (quality != QUALITY_GOOD)
		add_quality(&properties, quality);
	add_text_property(&properties, "engUnit", metric->unit);
	add_text_property(&properties, "marker", metric->marker);
	out.properties = properties.set.n_keys > 0 ? &properties.set : NULL;

	Spb__Metric *metrics[] = {&out};
	Spb__Payload part = SPB__PAYLOAD__INIT;
	part.n_metrics = 1;
	part.metrics = metrics;
	append(payload, &part);
}

void
payload_end(GByteArray *payload, int seq)
{
	Spb__Payload part = SPB__PAYLOAD__INIT;
	part.has_timestamp = TRUE;
	part.timestamp = g_get_real_time() / 1000;
	part.has_seq = seq != PAYLOAD_NO_SEQ;
	part.seq = seq;
	append(payload, &part);
}

Spb__Payload *
payload_parse(const void *data, gsize length)
{
	return spb__payload__unpack(NULL, length, data);
}

void
payload_free(Spb__Payload *payload)
{
	spb__payload__free_unpacked(payload, NULL);
}

static void
write_long(GString *json, guint64 value, Datatype datatype)
{
	if (datatype == DATATYPE_DATE_TIME && value <= G_MAXINT64 / 1000) {
		tw_json_time(json, (gint64)value * 1000);
	} else if (datatype <= DATATYPE_INT64 || value <= G_MAXINT64) {
		tw_json_int(json, (gint64)value);
	} else {
		/* Our JSON reader takes no bare number this large. */
		g_autofree char *digits = g_strdup_printf("%" G_GUINT64_FORMAT, value);
		tw_json_string(json, digits);
	}
}

gboolean
metric_write_json(const Spb__Metric *metric, Datatype datatype, GString *json)
{
	/* The host's own word decides whether its bits have a sign. */
	if (metric->has_datatype && metric->datatype != 0)
		datatype = metric->datatype;
	const ProtobufCBinaryData *text = &metric->string_value;
	switch (metric->is_null ? SPB__METRIC__VALUE__NOT_SET : metric->value_case) {
	case SPB__METRIC__VALUE_INT_VALUE:
		tw_json_int(json, datatype <= DATATYPE_INT64 ? (gint64)(gint32)metric->int_value
							     : (gint64)metric->int_value);
		return TRUE;
	case SPB__METRIC__VALUE_LONG_VALUE:
		write_long(json, metric->long_value, datatype);
		return TRUE;
	case SPB__METRIC__VALUE_FLOAT_VALUE:
	case SPB__METRIC__VALUE_DOUBLE_VALUE: {
		double number = metric->value_case == SPB__METRIC__VALUE_FLOAT_VALUE
				    ? metric->float_value
				    : metric->double_value;
		tw_json_double(json, number);
		return isfinite(number);
	}
	case SPB__METRIC__VALUE_BOOLEAN_VALUE:
		tw_json_bool(json, metric->boolean_value);
		return TRUE;
	case SPB__METRIC__VALUE_STRING_VALUE: {
		if (text->len > 0 &&
		    !g_utf8_validate_len((const char *)text->data, text->len, NULL))
			return FALSE;
		g_autofree char *copy =
		    g_strndup(text->len > 0 ? (const char *)text->data : "", text->len);
		tw_json_string(json, copy);
		return TRUE;
	}
	case SPB__METRIC__VALUE_BYTES_VALUE:
		tw_json_hex(json, metric->bytes_value.data, metric->bytes_value.len);
		return TRUE;
	default:
		return FALSE;
	}
}
