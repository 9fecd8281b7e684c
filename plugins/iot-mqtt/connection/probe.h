/* Looks at a broker from a thread of its own. Paho resolves names while it holds the lock of all
 * its clients, and tells no failure from another; a probe does both jobs for it. */
#pragma once

#include "session.h"

typedef struct {
	GInetAddress *address; /* what probe_resolve() found; NULL on failure */
	Failure failure;
	char *cause;
} ProbeResult;

typedef struct Probe Probe;

/* The arguments must outlast the probe. It sets @wake once it has a result. */

/* Finds one of the host's addresses; another for each @turn. With @judge, only one that a callback
 * may go to. */
Probe *probe_resolve(const Endpoint *endpoint, guint turn, TwCore *judge, Alarm *wake);
/* Finds out why a connection to @address ended before its CONNACK. */
Probe *
probe_diagnose(const Endpoint *endpoint, GInetAddress *address, const Login *login, Alarm *wake);

/* NULL while it runs. Lasts as long as the probe. */
const ProbeResult *probe_get_result(Probe *self);
/* Cancels it if need be. */
void probe_free(Probe *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Probe, probe_free)
