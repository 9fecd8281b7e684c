/* The thread that works a line, so that the cycle thread never waits for it. It also opens the
 * device again after it has vanished. */
#pragma once

#include "line.h"

typedef struct Worker Worker;

/* Main thread. Borrows @line, which is open or else has @trouble, until worker_free(). */
Worker *worker_new(TwCore *core, Line *line, const char *trouble, GError **error);
void worker_free(Worker *worker);

/* Cycle thread. The first three abandon the exchange before them. */

void worker_abandon(Worker *worker);
void worker_wake_up(Worker *worker);
void worker_send(Worker *worker, const TwPhyMessage *message);
TwPhyResult worker_receive(Worker *worker, TwPhyReply *reply);
/* What to check, or NULL while the line works. Even a short loss shows once. */
const char *worker_take_trouble(Worker *worker);
