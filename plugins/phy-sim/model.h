/* A type of device: what an IODD says, in the form that the stack and the cycle thread can use.
 * Immutable and counted atomically. Not to be made or freed in the cycle thread. */
#pragma once

#include "builtin.h"
#include "signals.h"

typedef struct {
	TwIodd *iodd;
	SimDescription description;
	const SimBuiltin *builtin; /* or NULL, and then @signals move the inputs */
	SimSignals *signals;
	GPtrArray *memory; /* what @description points to */
} SimModel;

/* These wait for the disk, and parse. */
SimModel *sim_model_new_builtin(const SimBuiltin *builtin, GError **error);
SimModel *sim_model_new_from_file(const char *path, GError **error);
SimModel *sim_model_new(TwIodd *iodd, GError **error);

SimModel *sim_model_ref(SimModel *model);
void sim_model_unref(SimModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimModel, sim_model_unref)
