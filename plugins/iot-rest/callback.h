/* Carries notifications to http://, https:// and tcp:// callbacks, in a thread of its own. */
#pragma once

#include "rest.h"

/* Main thread. */
gboolean callbacks_check(TwSettings *settings, GError **error);
Callbacks *callbacks_new(Rest *rest, GError **error);
void callbacks_free(Callbacks *self);

/* The rest is for the carriers, in that thread. */

typedef struct Link Link;

/* How one kind of callback is sent to. */
typedef struct {
	/* Sends link->notification, heeding link->cancel, and ends with link_sent() from the loop.
	 */
	void (*send)(Link *link);
	/* Frees link->channel, which is not NULL. */
	void (*close)(Link *link);
} Carrier;

/* One callback URL. It sends one notification at a time, so that they arrive in order. */
struct Link {
	Callbacks *callbacks;
	const Carrier *carrier;
	TwReceiver *receiver;
	GSocketConnectable *target;
	GTlsDatabase *authorities; /* borrowed; NULL for the system's */
	gpointer channel;	   /* the carrier's own */
	GBytes *notification;	   /* under way */
	GCancellable *cancel;
	GSource *timer;
	gboolean closed;
};

/* @error is NULL for success. After an error outside TW_ERROR the link rests before it goes on. */
void link_sent(Link *link, const GError *error);

extern const Carrier http_carrier;
extern const Carrier tcp_carrier;
