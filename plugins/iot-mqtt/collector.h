/* Takes samples and events from the core, and queues those that the filters pass. For the
 * publisher's thread. */
#pragma once

#include "format.h"

typedef struct Collector Collector;

/* Takes @reader. @queued runs after records went into the spool. It starts closed. */
Collector *
collector_new(const Outlet *outlet, TwSampleReader *reader, AlarmFunc queued, gpointer data);
void collector_free(Collector *self);

/* While it is closed, what comes is left out on purpose. It opens with each port's latest. */
void collector_set_open(Collector *self, gboolean open);
void collector_add_event(Collector *self, TwPort *port, const TwEvent *event);
/* Repeats the latest sample of each port whose last ones were lost, so that the loss is told. */
void collector_repair(Collector *self);
/* Queues all that waits in the core and in the filters. */
void collector_drain(Collector *self);
