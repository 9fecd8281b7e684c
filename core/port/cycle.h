/* The cycle thread. Main thread. */
#pragma once

#include "driver.h"
#include "plugin/core.h"

TwCycle *tw_cycle_new(TwCore *core, GError **error);
TwPass *tw_cycle_get_pass(TwCycle *cycle);
/* Channels of one PHY must be added in a row. */
void tw_cycle_add_driver(TwCycle *cycle, TwDriver *driver, const TwPhyOps *ops, gpointer phy);
/* Before the start: ends all invocations now, so that the images show the ports' settings. */
void tw_cycle_prime(TwCycle *cycle);
void tw_cycle_start(TwCycle *cycle);
/* Waits until the present outputs are on the wires, then ends the thread. From then on
 * tw_cycle_invoke() works in the main thread. */
void tw_cycle_stop(TwCycle *cycle);
/* After the stop: ends all invocations now. */
void tw_cycle_drain(TwCycle *cycle);
void tw_cycle_free(TwCycle *cycle);
