/* One simulated device: the stack, and the application that feeds it.
 * Made and freed outside the cycle thread; the rest is safe inside it. */
#pragma once

#include "model.h"

typedef struct {
	SimModel *model;
	SimDevice *device;
	SimProcess process;
	gint64 lead; /* keeps devices of one type out of step */
	gint64 next_step;
	gboolean held;
	gboolean invalid;
	gboolean storm;
} SimUnit;

/* Factory-new. @serial, of at most nine digits, goes into its serial number. */
SimUnit *sim_unit_new(SimModel *model, guint serial);
void sim_unit_free(SimUnit *unit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimUnit, sim_unit_free)

/* Without power it forgets all but its parameters. */
void sim_unit_set_power(SimUnit *unit, gboolean on);
/* Holds the inputs at @octets, or lets them move again for NULL. */
void sim_unit_hold(SimUnit *unit, const guint8 *octets);
