/* An instance in the device tree. Main thread. */
#pragma once

#include "publisher.h"

typedef struct Elements Elements;

/* Adds /connections/<id>, which shows @publisher. */
Elements *elements_new(TwInstance *instance, Publisher *publisher);
void elements_free(Elements *self);

/* Like tw_tree_add_setting(), but a text must also pass options_check_value(). */
void elements_add_setting(Elements *self, const char *key, const char *parent, const char *name);
/* Fires datachanged for the state and the texts that have changed. */
void elements_update(Elements *self);
