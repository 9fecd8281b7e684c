/* Putting another device on a port: from a loader thread through the main loop to the cycle. */
#include "catalog.h"
#include "simulator.h"

struct SimSwap {
	SimPort *port;
	TwCall *call;
	char *name;
	GSource *loaded;
	SimModel *model;
	GError *error;
	SimUnit *unit; /* the new one, and then the old */
	SimControls controls;
};

static void
swap_free(SimSwap *swap)
{
	g_source_destroy(swap->loaded);
	g_source_unref(swap->loaded);
	g_clear_pointer(&swap->model, sim_model_unref);
	g_clear_error(&swap->error);
	sim_unit_free(swap->unit);
	g_free(swap->name);
	g_free(swap);
}

SimUnit *
sim_swap_prepare(SimPort *port, const char *name, SimModel *model)
{
	g_free(port->name);
	g_clear_pointer(&port->model, sim_model_unref);
	port->name = g_strdup(model != NULL ? name : "");
	port->controls.plugged = model != NULL;
	port->controls.held = FALSE;
	if (model == NULL)
		return NULL;
	port->model = sim_model_ref(model);
	return sim_unit_new(model, port->swaps++ % 1000000 * 1000 + port->number);
}

static void
swap_in_cycle(gpointer data)
{
	SimSwap *swap = data;
	swap->unit = sim_channel_swap(swap->port->channel, swap->unit, &swap->controls);
}

static void
on_swapped(gpointer data)
{
	SimSwap *swap = data;
	tw_call_reply(swap->call, TW_CODE_OK, NULL);
	swap_free(swap);
}

static gboolean
on_loaded(gpointer data)
{
	SimSwap *swap = data;
	SimPort *port = swap->port;
	port->loading = NULL;
	if (swap->error != NULL) {
		tw_call_fail(swap->call, TW_CODE_BAD_REQUEST, "%s", swap->error->message);
		swap_free(swap);
		return G_SOURCE_REMOVE;
	}
	swap->unit = sim_swap_prepare(port, swap->name, swap->model);
	swap->controls = port->controls;
	tw_cycle_invoke(port->simulator->core, swap_in_cycle, on_swapped, swap);
	return G_SOURCE_REMOVE;
}

static void
load_in_thread(gpointer data, gpointer core)
{
	SimSwap *swap = data;
	if (swap->name[0] != '\0')
		swap->model = sim_catalog_load_offered(core, swap->name, &swap->error);
	g_autoptr(GSource) loaded = g_source_ref(swap->loaded);
	g_source_attach(loaded, NULL);
}

void
sim_swap_start(SimPort *port, const char *name, TwCall *call)
{
	Simulator *simulator = port->simulator;
	if (port->loading != NULL) {
		tw_call_fail(call, TW_CODE_BUSY, "port %u is still loading \"%s\"", port->number,
			     port->loading->name);
		return;
	}
	if (simulator->loader == NULL)
		simulator->loader =
		    g_thread_pool_new(load_in_thread, simulator->core, 1, FALSE, NULL);

	SimSwap *swap = g_new(SimSwap, 1);
	*swap = (SimSwap){port, call, g_strdup(name), g_idle_source_new()};
	g_source_set_priority(swap->loaded, G_PRIORITY_DEFAULT);
	g_source_set_callback(swap->loaded, on_loaded, swap, NULL);
	port->loading = swap;
	g_thread_pool_push(simulator->loader, swap, NULL);
}

void
sim_swap_stop_all(Simulator *simulator)
{
	if (simulator->loader != NULL)
		g_thread_pool_free(simulator->loader, TRUE, TRUE);
	for (guint i = 0; i < simulator->n_ports; i++) {
		SimSwap *swap = simulator->ports[i].loading;
		if (swap == NULL)
			continue;
		tw_call_fail(swap->call, TW_CODE_UNAVAILABLE, "the gateway is stopping");
		swap_free(swap);
	}
}
