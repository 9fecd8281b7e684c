/* A master, a wire and a test device on a virtual clock. */
#pragma once

#include "device.h"
#include "master/master.h"

#include <string.h>

#define TYPE_0	    ((Shape){.code = 0, .type = 0, .od = 1})
#define TYPE_2_2    ((Shape){.in = 2, .type = 2, .od = 1})
#define TYPE_2_5    ((Shape){.in = 1, .out = 1, .type = 2, .od = 1})
#define V1_0_SHORT  ((Shape){.legacy = TRUE, .in = 1, .out = 1, .type = 2, .od = 1})
#define V1_0_LONG   ((Shape){.legacy = TRUE, .in = 5, .out = 3, .type = 1, .od = 2})
#define INTERLEAVED ((Shape){.in = 5, .out = 3, .type = 1, .od = 2})

typedef struct Rig Rig;

struct Rig {
	TwMaster *master;
	const TwMasterStatus *status;
	TwMasterConfig config;
	Device *device;
	gint64 now;
	gint64 sent_at;
	gboolean finds_rate; /* the transceiver does */
	guint wake_ups;
	TwPhyMessage message; /* the last one */

	guint lose_requests; /* the next so many */
	guint lose_replies;
	/* Stands in for the wire and the device. */
	gsize (*exchange)(Rig *rig, guint8 *reply);
	gpointer data;

	GString *trace;	 /* "A2 00;49 06|" for each M-sequence; NULL for none */
	GString *events; /* "FC:1800 " for each event */
	TwMasterIsdu isdu;
	gboolean isdu_open;
	GBytes *backup;
	guint uploads;
};

/* Not started, so that the device and the configuration can be changed. */
Rig *rig_new(Shape shape);
void rig_free(Rig *rig);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)

void rig_start(Rig *rig);
/* Starts, and runs until the inputs are valid. */
void rig_operate(Rig *rig);
/* Forgets the trace and the events so far. */
void rig_forget(Rig *rig);

/* One wake-up or M-sequence: rig_send(), then for TRUE rig_answer(). */
void rig_step(Rig *rig);
gboolean rig_send(Rig *rig);
void rig_answer(Rig *rig);
void rig_steps(Rig *rig, guint count);
void rig_run(Rig *rig, gint64 duration);

#define RUN_UNTIL(rig, condition, limit)                                                           \
	for (gint64 end_ = (rig)->now + (limit); !(condition);) {                                  \
		rig_step(rig);                                                                     \
		g_assert_cmpint((rig)->now, <=, end_);                                             \
	}

#define ASSERT_CONTAINS(string, part)                                                              \
	g_assert_cmpstr(strstr((string)->str, part) != NULL ? (part) : (string)->str, ==, part)

void rig_set_output(Rig *rig, const char *hex, gboolean valid);
/* @hex is NULL for a read. */
void rig_begin_isdu(Rig *rig, guint16 index, guint8 subindex, const char *hex);
/* Runs it to its end, and returns its error. */
guint16 rig_isdu(Rig *rig, guint16 index, guint8 subindex, const char *hex);

/* "A2 00" or "A200"; stops at anything else. Returns the length. */
gsize parse_hex(const char *text, guint8 *octets);
void assert_hex(const guint8 *octets, gsize length, const char *hex);

/* Every combination that the standard defines, as an array of Shape. */
GArray *all_shapes(void);
