/* One MQTT topic: what it carries, and when. */
#pragma once

#include "process-data.h"

typedef struct {
	TwCore *core;
	TwPort *port; /* it stays with the port when the alias changes */
	char *name;
	guint qos;
	Directions directions; /* 0 for events */
	gboolean by_iodd;
	gint64 interval_us; /* 0 for on change */

	GSource *timer;
	GBytes *last; /* what the outlet took last, for on change */
	guint64 lost; /* messages that the outlet did not take */
} Topic;

/* From the standard's description. @port, unless NULL, stands in for its deviceAlias. */
Topic *topic_new(TwCore *core, JsonNode *description, TwPort *port, GError **error);
void topic_free(Topic *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Topic, topic_free)

/* The members of that description. */
void topic_put_members(const Topic *self, GString *json);

/* Publishes process data from the thread-default context, until it is stopped. */
void topic_start(Topic *self);
void topic_stop(Topic *self);
/* Publishes @notice if it is an event that the topic carries. */
void topic_notify(Topic *self, const TwNotice *notice);
