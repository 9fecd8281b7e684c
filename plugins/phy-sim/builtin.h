/* The built-in devices: their IODDs, and what each does. */
#pragma once

#include "stack/device.h"

#define SIM_VALVES 8

/* What a built-in device remembers between cycles. It starts as zeros. */
typedef struct {
	guint8 in[TW_PD_MAX];
	gint64 switched[SIM_VALVES]; /* when each valve last did */
	guint8 valves;
} SimProcess;

typedef struct {
	const char *name;
	/* Cycle thread, once in each cycle: updates process->in. @time only rises. */
	void (*step)(SimProcess *process, SimDevice *device, gint64 time);
	gboolean v1_0; /* runs only as the V1.0 device that its IODD is compatible with */
} SimBuiltin;

/* Ends with a NULL name. */
extern const SimBuiltin sim_builtins[];

/* In any letter case. NULL if there is none. */
const SimBuiltin *sim_builtin_find(const char *name);
TwIodd *sim_builtin_load_iodd(const SimBuiltin *builtin, GError **error);
