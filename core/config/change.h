/* Changes to settings that come through a face. Main thread. */
#pragma once

#include "plugin/core.h"

TwChanges *tw_changes_new(TwCore *core);
/* Whether a commit is still on its way to the disk or to the ports. */
gboolean tw_changes_are_pending(TwChanges *changes);
void tw_changes_free(TwChanges *changes);

/* Lays the stored values over the keyfile's, except where the key has been edited since. */
void tw_changes_restore(TwCore *core, TwSettings *settings);
/* Deletes the latter. Only once the keyfile runs, so that one that fails costs nothing. */
void tw_changes_forget_overruled(TwCore *core);
