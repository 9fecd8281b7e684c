/* Where the areas of the register map lie. No state and no I/O.
 * A slot is a port's place in the map, from 0. Four slots make a group. */
#pragma once

#include "frame.h"

#define MB_SLOTS       8
#define MB_GROUP_SLOTS 4

/* Sizes and offsets, in registers. */
#define MB_CHANNEL_SIZE	    22
#define MB_DIAGNOSTICS_SIZE 10	/* of each slot */
#define MB_COMPACT_INPUTS   3	/* where the process data begins */
#define MB_PORT_INPUTS	    2	/* the same in a single port's area */
#define MB_PORT_OUTPUTS	    100 /* pin 4, and then the process data */
#define MB_CONFIG_PORTS	    2	/* where the slots begin */
#define MB_CONFIG_SIZE	    6	/* of each slot */
#define MB_AREA_MAX	    117

typedef struct {
	guint slots;
	guint length; /* octets of process data for each slot */
	gboolean swap;
} MbLayout;

typedef enum {
	MB_AREA_RESPONSE,
	MB_AREA_DIAGNOSTICS,
	MB_AREA_COMPACT_INPUTS,
	MB_AREA_REQUEST,
	MB_AREA_COMPACT_OUTPUTS,
	MB_AREA_PORT,
	MB_AREA_CONFIG,
} MbArea;

typedef struct {
	MbArea area;
	guint slot;    /* the first that the area shows */
	guint base;    /* the area's first register */
	MbRange range; /* counted from @base */
} MbPlace;

/* Fails unless @range lies within one area, and for @write within its writable part. */
gboolean mb_map_locate(const MbLayout *layout,
		       MbRange range,
		       gboolean write,
		       MbPlace *place,
		       GError **error);
