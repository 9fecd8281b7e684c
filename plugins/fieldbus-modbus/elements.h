/* The instance in the device tree. Main thread. */
#pragma once

#include "face.h"

/* Adds /connections/<id>, and /fieldbussetup if no other instance serves it.
 * Free the result with g_free() in the plugin's stop(). */
MbElements *mb_elements_new(MbFace *face);

/* Fires datachanged for each setting that has a new value. */
void mb_elements_announce_settings(MbElements *elements);
