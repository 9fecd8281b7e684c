/* ISDU requests and responses as octets (manual 2.2.2 and 2.2.3). Any thread. */
#pragma once

#include "settings.h"

#define BATCH_HEADER 8 /* octets of a command before its data */

/* They differ in the order of a command's first two octets. */
typedef enum {
	BATCH_STANDARD,
	BATCH_INTEGER,
} BatchFormat;

typedef enum {
	BATCH_NOP,
	BATCH_READ,
	BATCH_WRITE,
	BATCH_OR,
	BATCH_AND,
} BatchType;

typedef enum {
	BATCH_NO_OPERATION,
	BATCH_IN_PROCESS,
	BATCH_SUCCESS,
	BATCH_FAILURE,
	BATCH_TIMED_OUT,
} BatchStatus;

typedef struct {
	BatchType type;
	BatchStatus status;
	guint8 control;
	guint8 swap; /* as coded */
	guint16 index;
	guint16 subindex;
	gsize length;
	gsize area;		  /* that follows the header in the response */
	guint8 data[TW_ISDU_MAX]; /* in the device's order */
} BatchCommand;

/* Returns an array of at least one BatchCommand, or NULL with an error in TW_ERROR. */
GArray *batch_parse(BatchFormat format, const guint8 *octets, gsize length, GError **error);

gsize batch_response_size(const GArray *commands);
/* Unless it is @complete, no command shows its outcome. */
void
batch_put_response(const GArray *commands, BatchFormat format, gboolean complete, GByteArray *out);
