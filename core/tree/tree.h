/* The life of the tree. Main thread. */
#pragma once

#include "plugin/core.h"

/* Only the root and its services. The settings and the store exist by now. */
TwTree *tw_tree_new(TwCore *core);

/* Adds the gateway's and the ports' elements. After the PHYs have started, before the faces. */
void tw_tree_populate(TwTree *tree);

/* After the faces have started: resumes what was stored. */
void tw_tree_start(TwTree *tree);

/* Removes all that @instance added or registered. */
void tw_tree_remove_instance(TwTree *tree, TwInstance *instance);

/* After the faces have stopped: ends timers and frees the tree's clients. */
void tw_tree_stop(TwTree *tree);

/* After the last posted work has run. */
void tw_tree_free(TwTree *tree);
