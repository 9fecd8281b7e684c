/* A port's process data and pins, for replies and MQTT topics. */
#pragma once

#include "request.h"

typedef enum {
	GET_DATA = 1 << 0, /* the inputs */
	SET_DATA = 1 << 1, /* the outputs */
} Directions;

/* The value of one direction, or an object with both. On failure @json is left unfinished. */
gboolean process_data_write(GString *json,
			    TwPort *port,
			    Directions directions,
			    gboolean by_iodd,
			    GError **error);
