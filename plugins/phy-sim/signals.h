/* Plausible inputs for a device of which only the IODD is known. */
#pragma once

#include "stack/device.h"

typedef struct SimSignals SimSignals;

SimSignals *sim_signals_new(TwIodd *iodd);
void sim_signals_free(SimSignals *signals);

/* Fills the inputs for @time, in the layout that the device's parameters select. Safe in the cycle
 * thread, as is the next. */
void sim_signals_apply(const SimSignals *signals, SimDevice *device, gint64 time);

/* Runs from @low to @high and back, once in each @period. */
double sim_triangle(gint64 time, gint64 period, double low, double high);
