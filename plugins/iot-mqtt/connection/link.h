/* Keeps one of a list of brokers connected: one session after another, with a back-off. For the
 * thread that made it, where the callbacks run too. They may not free the link. */
#pragma once

#include "session.h"

/* How long an orderly end waits for the broker, in µs. It outlasts the second that Paho's send
 * thread now and then oversleeps. */
#define LINK_PATIENCE (1500 * G_TIME_SPAN_MILLISECOND)

typedef enum {
	LINK_CONNECTING, /* for the first time */
	LINK_UP,
	LINK_DOWN, /* and trying again */
} LinkState;

typedef struct {
	LinkState state;
	Failure failure;	   /* why it is down */
	char broker[CAUSE_MAX];	   /* the one in use, or tried last */
	char error[2 * CAUSE_MAX]; /* the last one, even if it has passed */
	gint64 up_since;	   /* monotonic */
} LinkStatus;

/* Each may be NULL. */
typedef struct {
	/* Fills @will for the next session. What it points to must last until the next callback. */
	void (*will)(Message *will, gpointer data);
	void (*up)(gpointer data);
	/* Time for last words, before an orderly end. */
	void (*leaving)(gpointer data);
	/* A session that got a CONNACK is over. What was not confirmed by now never will be. */
	void (*ended)(gpointer data);
	/* More is confirmed, or there is room. */
	void (*progress)(gpointer data);
	void (*receive)(const Message *message, gpointer data);
	/* Runs ten times a second while the link blocks its thread, and may not use the link. */
	void (*waiting)(gpointer data);
} LinkOps;

typedef struct {
	const char *name;   /* begins its log lines */
	GPtrArray *brokers; /* of Endpoint; not empty */
	const Login *login;
	TwCore *judge; /* if set, brokers are held to the rules for callbacks */
	/* QoS 0 has no acknowledgement. But a broker serves a connection in order, so its answer to
	 * an UNSUBSCRIBE confirms all that went before. If set, this filter is used for that. */
	const char *fence;
	gboolean always_will; /* have an MQTT 5 broker publish the will at an orderly end too */
	const LinkOps *ops;
	gpointer data;
} LinkSetup;

typedef struct Link Link;

/* Copies @setup. */
Link *link_new(const LinkSetup *setup);
/* Ends in order, which takes up to LINK_PATIENCE. */
void link_free(Link *self);

const LinkStatus *link_get_status(Link *self);
/* FALSE for NULL. */
gboolean link_is_up(Link *self);
/* Soon ends the session in order, and goes on to the next broker. */
void link_move_on(Link *self, const char *cause);

/* These two do nothing while the link is NULL or down. A message that is not vital is also dropped
 * while the link is congested. */
void link_publish(Link *self, const Message *message);
void link_subscribe(Link *self, const char *filter);

/* Whether to publish more; if not, progress() follows. */
gboolean link_has_room(Link *self);
/* Whether so much is under way that even what is urgent must wait. */
gboolean link_is_congested(Link *self);
/* Whether the broker has answered every subscription of this session. */
gboolean link_is_subscribed(Link *self);
/* A mark behind all that was published so far in this session, and whether the broker has it. */
guint64 link_get_mark(Link *self);
gboolean link_has_confirmed(Link *self, guint64 mark);
/* Waits until all is confirmed, calling only waiting(). FALSE if not by the monotonic @deadline. */
gboolean link_wait(Link *self, gint64 deadline);
