/* Sparkplug B payloads, from and to the JSON values that the rest of the plugin uses. Any thread.
 */
#pragma once

#include <triwire/plugin.h>

#include "sparkplug.pb-c.h"

typedef enum {
	DATATYPE_INT8 = 1,
	DATATYPE_INT16,
	DATATYPE_INT32,
	DATATYPE_INT64,
	DATATYPE_UINT8,
	DATATYPE_UINT16,
	DATATYPE_UINT32,
	DATATYPE_UINT64,
	DATATYPE_FLOAT,
	DATATYPE_DOUBLE,
	DATATYPE_BOOLEAN,
	DATATYPE_STRING,
	DATATYPE_DATE_TIME,
	DATATYPE_BYTES = 17,
} Datatype;

typedef enum {
	QUALITY_GOOD,
	QUALITY_BAD,
	QUALITY_STALE,
} Quality;

typedef struct {
	const char *name; /* may be NULL if there is an alias */
	guint64 alias;	  /* 0 for none */
	Datatype datatype;
	gint64 time;	   /* µs since 1970 */
	const char *value; /* JSON; NULL or "null" for none */
	Quality quality;
	gboolean historical;
	const char *unit; /* these two may be NULL or empty */
	const char *marker;
} Metric;

#define PAYLOAD_NO_SEQ (-1)

/* A payload is built in a GByteArray: first its metrics, then its end. */
void payload_add(GByteArray *payload, const Metric *metric);
void payload_end(GByteArray *payload, int seq);

/* NULL if it is no payload. */
Spb__Payload *payload_parse(const void *data, gsize length);
void payload_free(Spb__Payload *payload);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Spb__Payload, payload_free)

/* Appends the value of a command's metric, which was born as @datatype. FALSE if it has none. */
gboolean metric_write_json(const Spb__Metric *metric, Datatype datatype, GString *json);
