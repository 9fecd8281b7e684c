/* Elements that show settings. Main thread, but for reading. */
#pragma once

#include "element.h"

/* The data of such an element. */
typedef struct {
	TwSettings *settings;
	const char *key;
	const TwSettingSpec *declaration;
	gpointer data; /* for a row's own get() */
	char *shown;   /* with a datachanged: the value that subscribers know */
} TwBinding;

/* Rows end with a NULL name. The format and range come from the declaration, unless a row gives
 * choices or a min; get() reads the setting, unless a row has its own. */
typedef struct {
	const char *name;
	const char *key;
	TwElementSpec spec;
} TwSettingRow;

void tw_element_add_settings(TwElement *parent,
			     const TwSettingRow *rows,
			     TwSettings *settings,
			     gpointer data);

gboolean tw_binding_is_writable(const TwBinding *binding);
/* The usual get(), for a row's own to fall back on. @data is the TwBinding. */
TwCode tw_binding_get(GString *json, gpointer data);
/* @value fits the element's format. */
void tw_binding_change(const TwBinding *binding, TwChange *change, JsonNode *value);

/* Ends the watch on @instance's settings. */
void tw_tree_forget_settings(TwTree *tree, TwInstance *instance);
