/* What /simulation/port[n]/fault can do to a port, its cable and its device. */
#pragma once

#include <triwire/plugin.h>

typedef enum {
	SIM_DAMAGE_NONE,
	SIM_DAMAGE_BITS,
	SIM_DAMAGE_OCTETS,
} SimDamage;

typedef struct {
	const char *name;
	TwFaults reported;
	SimDamage damage;
	guint damage_one_in;   /* M-sequences */
	guint damage_in_a_row; /* at most; the third loses the device */
	gint64 isdu_delay;
	gboolean bad_chkpdu;
	gboolean event_storm;
	gboolean invalid_data;
} SimFault;

/* Begins with "none", and ends with a NULL name. */
extern const SimFault sim_faults[];

/* The error lists the names. */
const SimFault *sim_fault_find(const char *name, GError **error);
