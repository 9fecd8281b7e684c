/* The edge node's births, deaths and data: what a host may believe, and in which order it is told.
 * For the publisher's thread. */
#pragma once

#include "format.h"
#include "schema.h"

#define NODE_REBIRTH	 "Node Control/Rebirth"
#define NODE_NEXT_SERVER "Node Control/Next Server"

typedef struct Node Node;

Node *node_new(const Outlet *outlet);
void node_free(Node *self);

/* The topic of a message @type, of the node itself if @device is NULL. The caller frees it. */
char *node_get_topic(Node *self, const char *type, const char *device);

/* The NDEATH of the present or coming session. It lasts until the next call. */
void node_get_death(Node *self, Message *death);
/* Publishes NBIRTH and every DBIRTH; again for a rebirth. */
void node_birth(Node *self);
gboolean node_is_born(Node *self);
void node_end_session(Node *self);

/* Has node_update() look at the port afresh. */
void node_port_changed(Node *self, guint port);
/* The rest does nothing before the birth. */

/* Publishes the births and deaths that the ports call for, and the outputs that have changed. */
void node_update(Node *self);
void node_send_samples(Node *self, guint port, const Record *const *records, guint count);
void node_send_event(Node *self, guint port, const Record *record);
void node_send_reply(Node *self, guint port, const char *text);

/* The metrics that the host knows, if they are those of the device on @port now; or NULL. */
const Schema *node_get_live_schema(Node *self, guint port);
/* Whether a command's metric is the node's @name. */
gboolean node_is_metric(Node *self, const Spb__Metric *metric, const char *name);
