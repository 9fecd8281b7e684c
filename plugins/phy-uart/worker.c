#include "worker.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#define REOPEN_PERIOD_MS 200

static const char vanished[] = "the serial device or one of its GPIO lines has gone; check that "
			       "the adapter is plugged in";

typedef enum {
	JOB_NONE,
	JOB_WAKE_UP,
	JOB_SEND
} JobKind;

typedef struct {
	guint32 serial;
	JobKind kind;
	TwPhyMessage message;
} Job;

typedef struct {
	guint32 serial; /* of its job: any other job's outcome is never taken */
	gboolean ok;
	gint64 time;
	guint8 length;
	guint8 octets[TW_MESSAGE_MAX];
} Outcome;

struct Worker {
	TwCore *core;
	Line *line;
	GThread *thread;
	TwSnapshot *job;
	TwSnapshot *outcome;
	int job_fd;
	int outcome_fd;
	gconstpointer trouble; /* atomic */
	gint losses;	       /* atomic */

	/* the cycle thread's */
	guint32 serial;
	gint losses_told;
};

static void
lose_line(Worker *worker)
{
	g_atomic_pointer_set(&worker->trouble, vanished);
	g_atomic_int_inc(&worker->losses);
	line_close(worker->line);
}

static void
reopen_line(Worker *worker)
{
	const char *advice = NULL;
	line_open(worker->line, &advice);
	g_atomic_pointer_set(&worker->trouble, advice);
}

static void
do_job(Worker *worker, const Job *job)
{
	Line *line = worker->line;
	Outcome outcome = {.serial = job->serial};
	if (line->fd >= 0) {
		LineResult result =
		    job->kind == JOB_WAKE_UP
			? line_wake_up(line, &outcome.time)
			: line_exchange(line, &job->message, outcome.octets, &outcome.time);
		outcome.ok = result == LINE_OK;
		outcome.length = job->message.reply_length;
		if (result == LINE_BROKEN)
			lose_line(worker);
	}
	tw_snapshot_write(worker->outcome, &outcome);
	eventfd_write(worker->outcome_fd, 1);
}

static gpointer
run(gpointer data)
{
	Worker *worker = data;
	Line *line = worker->line;
	tw_cycle_raise_priority(worker->core);
	prctl(PR_SET_TIMERSLACK, 1);
	for (guint32 done = 0;;) {
		/* of the device, only a hang-up is of interest here */
		struct pollfd fds[] = {{line->stop_fd, POLLIN},
				       {worker->job_fd, POLLIN},
				       {line->fd}};
		poll(fds, G_N_ELEMENTS(fds), line->fd < 0 ? REOPEN_PERIOD_MS : -1);
		if (fds[0].revents != 0)
			return NULL;
		if (fds[2].revents != 0)
			lose_line(worker);
		else if (line->fd < 0)
			reopen_line(worker);

		eventfd_t count;
		Job job;
		eventfd_read(worker->job_fd, &count);
		tw_snapshot_read(worker->job, &job);
		if (job.serial != done && job.kind != JOB_NONE)
			do_job(worker, &job);
		done = job.serial;
	}
}

Worker *
worker_new(TwCore *core, Line *line, const char *trouble, GError **error)
{
	Worker *worker = g_new0(Worker, 1);
	worker->core = core;
	worker->line = line;
	worker->trouble = trouble;
	worker->job = tw_snapshot_new(sizeof(Job));
	worker->outcome = tw_snapshot_new(sizeof(Outcome));
	worker->job_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	worker->outcome_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	line->stop_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (worker->job_fd < 0 || worker->outcome_fd < 0 || line->stop_fd < 0)
		g_set_error(error, TW_ERROR, TW_CODE_INTERNAL, "cannot make an eventfd: %s",
			    g_strerror(errno));
	else
		worker->thread = g_thread_try_new("uart", run, worker, error);
	if (worker->thread == NULL)
		g_clear_pointer(&worker, worker_free);
	return worker;
}

void
worker_free(Worker *worker)
{
	if (worker->thread != NULL) {
		eventfd_write(worker->line->stop_fd, 1);
		g_thread_join(worker->thread);
	}
	const int fds[] = {worker->job_fd, worker->outcome_fd, worker->line->stop_fd};
	for (gsize i = 0; i < G_N_ELEMENTS(fds); i++) {
		if (fds[i] >= 0)
			close(fds[i]);
	}
	tw_snapshot_free(worker->job);
	tw_snapshot_free(worker->outcome);
	g_free(worker);
}

static void
post(Worker *worker, Job *job)
{
	job->serial = ++worker->serial;
	tw_snapshot_write(worker->job, job);
	eventfd_write(worker->job_fd, 1);
}

void
worker_abandon(Worker *worker)
{
	post(worker, &(Job){.kind = JOB_NONE});
}

void
worker_wake_up(Worker *worker)
{
	post(worker, &(Job){.kind = JOB_WAKE_UP});
}

void
worker_send(Worker *worker, const TwPhyMessage *message)
{
	post(worker, &(Job){.kind = JOB_SEND, .message = *message});
}

TwPhyResult
worker_receive(Worker *worker, TwPhyReply *reply)
{
	eventfd_t count;
	Outcome outcome;
	eventfd_read(worker->outcome_fd, &count);
	if (!tw_snapshot_try_read(worker->outcome, &outcome) || outcome.serial != worker->serial) {
		reply->fd = worker->outcome_fd;
		return TW_PHY_PENDING;
	}
	if (!outcome.ok)
		return TW_PHY_FAILED;
	memcpy(reply->octets, outcome.octets, outcome.length);
	reply->length = outcome.length;
	reply->time = MIN(reply->time, outcome.time);
	return TW_PHY_DONE;
}

const char *
worker_take_trouble(Worker *worker)
{
	gint losses = g_atomic_int_get(&worker->losses);
	const char *trouble = g_atomic_pointer_get(&worker->trouble);
	gboolean missed = losses != worker->losses_told;
	worker->losses_told = losses;
	return trouble == NULL && missed ? vanished : trouble;
}
