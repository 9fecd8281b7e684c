/* One run of the gateway: what the parts of the core know of each other. */
#pragma once

#include <triwire/plugin.h>

typedef struct TwConfig TwConfig;
typedef struct TwStore TwStore;
typedef struct TwTree TwTree;
typedef struct TwHistory TwHistory;
typedef struct TwCycle TwCycle;
typedef struct TwNotices TwNotices;
typedef struct TwChanges TwChanges;

/* The pointers are set before any face starts, and stay until the last has stopped. */
struct TwCore {
	TwInstance *instance; /* the core's own, named "gateway": for its elements and clients */
	TwSettings *settings;
	TwConfig *config; /* main thread */
	TwStore *store;
	TwChanges *changes;
	TwTree *tree;
	TwIoddLibrary *iodds;
	TwHistory *history;
	TwNotices *notices;
	TwCycle *cycle;
	GPtrArray *ports;     /* of TwPort */
	GPtrArray *instances; /* of the running TwInstance, in starting order; main thread */
	char *state_dir;
	char *serial_number;
	gint access_rights; /* atomic */

	GMutex lock; /* guards the rest */
	GQueue posts;
	GSource *post_source;
	void (*restart)(TwRestart how, gpointer data);
	gpointer restart_data;
};

struct TwInstance {
	TwCore *core;
	const TwPlugin *plugin; /* NULL for the core's own */
	TwSettings *settings;
	char *name;
	char *id;
	gpointer self;
	guint first_port;
	guint port_count;
};

/* From any thread: runs @func in the main thread, in order, never before this returns. All that
 * was posted runs before the core is freed. */
void tw_core_post(TwCore *core, TwWorkerFunc func, gpointer data);
