/* An instance of the plugin as the main thread sees it. */
#pragma once

#include "channel.h"

typedef struct Simulator Simulator;
typedef struct SimSwap SimSwap;

typedef struct {
	Simulator *simulator;
	guint number;	      /* the gateway's */
	SimChannel *channel;  /* the cycle thread's, but for its snapshot */
	SimControls controls; /* as last sent to the channel */
	char *name;	      /* of the device; empty for none */
	SimModel *model;      /* NULL for none */
	guint swaps;
	SimSwap *loading;
	gpointer bindings; /* what the elements are given */
} SimPort;

struct Simulator {
	TwInstance *instance;
	TwCore *core;
	guint n_ports;
	SimPort *ports;
	SimChannel *channels;
	GThreadPool *loader; /* NULL until needed */
};

/* elements.c */

void sim_elements_add(SimPort *port);

/* raise-event.c */

/* The service; @data is the SimPort. */
void sim_raise_event(TwCall *call, JsonObject *arguments, gpointer data);

/* swap.c */

/* The next factory-new device for @port, which keeps @name and a reference to @model. With a NULL
 * @model the port is empty, and so is the result. */
SimUnit *sim_swap_prepare(SimPort *port, const char *name, SimModel *model);
/* Loads the device in another thread, puts it on the port and then ends @call. */
void sim_swap_start(SimPort *port, const char *name, TwCall *call);
/* Ends the swaps that are still loading. */
void sim_swap_stop_all(Simulator *simulator);
