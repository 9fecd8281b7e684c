/* The MQTT topics that clients have set up. They are stored, and published through an outlet. */
#pragma once

#include "request.h"

#define MQTT_OUTLET "mqtt"

/* The standard's names for the qualities of service. */
extern const TwChoice qos_choices[];

Topics *topics_new(Rest *rest);
/* Publishes no more. */
void topics_stop(Topics *self);
/* After topics_stop(). */
void topics_free(Topics *self);
