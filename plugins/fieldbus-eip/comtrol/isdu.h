/* Runs a port's ISDU requests, one after the other (manual 2.2.4). Worker. */
#pragma once

#include "batch.h"
#include "device.h"

#define COMTROL_ISDU_QUEUE 16 /* requests of one port */

ComtrolIsdu *comtrol_isdu_new(ComtrolPort *port);
/* Ends the calls that wait. */
void comtrol_isdu_free(ComtrolIsdu *self);

/* A blocking request: takes @call, whose data it is. */
void comtrol_isdu_run(ComtrolIsdu *self, CipCall *call);

/* A non-blocking request that came within @call, which stays the caller's. A port has one. */
CipStatus comtrol_isdu_post(ComtrolIsdu *self,
			    BatchFormat format,
			    CipCall *call,
			    const guint8 *octets,
			    gsize length);
/* Appends the response to the latest of those; a NOP if there is none, or it was refused. */
void comtrol_isdu_put_response(ComtrolIsdu *self, BatchFormat format, GByteArray *out);
