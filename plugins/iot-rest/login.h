/* Checks credentials: slowly and off the loop the first time, from memory after that, and ever more
 * slowly for a host that gets them wrong. Server thread. */
#pragma once

#include "rest.h"

/* @refusal is NULL if the request may go on. It goes on without being @logged_in where credentials
 * mean nothing: while no password is set, and in security mode without TLS. */
typedef void (*LoginDone)(const TwResult *refusal, gboolean logged_in, gpointer data);

Logins *logins_new(Rest *rest);
/* Refuses the checks that wait, and all later ones. */
void logins_stop(Logins *self);
/* Once both of the instance's threads have ended. */
void logins_free(Logins *self);

/* @done runs exactly once, and maybe before this returns. */
void login_check(Logins *self,
		 Connection *connection,
		 const char *user,
		 const char *password,
		 LoginDone done,
		 gpointer data);
