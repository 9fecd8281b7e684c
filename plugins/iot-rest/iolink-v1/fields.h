/* Reads a body's objects by a table, and words their faults with the standard's codes. */
#pragma once

#include "request.h"

typedef enum {
	FIELD_ANY,
	FIELD_BOOL,
	FIELD_INT,    /* min to max */
	FIELD_NUMBER, /* the same */
	FIELD_STRING, /* of at most max octets */
	FIELD_CHOICE,
	FIELD_ARRAY, /* of at most max elements */
} FieldType;

typedef struct {
	const char *name;
	FieldType type;
	gboolean required;
	gint64 min;
	gint64 max;
	const TwChoice *choices;
} Field;

/* Borrows from the object. All 0 for a member that is absent or null. */
typedef struct {
	JsonNode *node;
	gint64 number; /* of a boolean, an integer or a choice */
	const char *text;
} Given;

/* Fills one of @given for each of @fields, which end with a NULL name. Names match in any letter
 * case, since the standard's documents spell them differently. A member that is not listed is an
 * error: a slip must not pass for a write. @place names @object in messages. */
gboolean
fields_read(JsonNode *object, const char *place, const Field *fields, Given *given, GError **error);

/* An array of at most @room numbers from 0 to 255. */
gboolean fields_read_octets(JsonNode *array,
			    const char *place,
			    guint8 *octets,
			    gsize room,
			    gsize *length,
			    GError **error);
void fields_write_octets(GString *json, const guint8 *octets, gsize length);

/* The standard's cycleTime, as µs. */
gboolean
fields_read_time(JsonNode *object, const char *place, gint64 max_us, gint64 *us, GError **error);
void fields_put_time(GString *json, const char *key, gint64 us);

/* Leaves the member out for a NULL @text. */
void fields_put_text(GString *json, const char *key, const char *text);
/* The same for a setting's value. */
void fields_put_setting(GString *json, const char *key, TwSettings *settings, const char *setting);

/* The IO-Link revisions, and the values of "format" as a boolean for "iodd". */
extern const TwChoice revision_choices[];
extern const TwChoice format_choices[];

gboolean choices_parse(const TwChoice *choices, const char *name, gint *value);
/* NULL if none has @value. */
const char *choices_get_name(const TwChoice *choices, gint64 value);
/* The caller frees the list of names. */
char *choices_list(const TwChoice *choices);

/* The application, location and function tags of a master or a device. */
#define N_TAGS 3
extern const Field tag_fields[N_TAGS + 1];
