/* One port on the cycle thread: joins its master to its PHY, and publishes its image. */
#pragma once

#include "image/history.h"
#include "master/master.h"

#include <triwire/cycle.h>
#include <triwire/port.h>

typedef struct TwLink TwLink;

typedef struct {
	TwPhyConfig phy;
	TwMasterConfig master;
} TwLinkConfig;

typedef struct {
	TwOutput output;    /* its parts are the valid ones */
	guint32 connection; /* the only one that may have the pdout; 0 for any */
} TwLinkOutput;

/* What all links share with the cycle thread. */
typedef struct {
	gint64 now;
	gint64 wall_offset; /* from the monotonic clock to 1970, in ns */
	gint64 locate_until;
	gboolean reported; /* a link has news for the main thread */
	TwHistory *history;
} TwPass;

typedef struct {
	gboolean is_event;
	TwEvent event;
	/* or else a change of state */
	TwPortState state;
	const char *advice;
} TwLinkReport;

/* News that must not be lost, however many reports are. */
typedef enum {
	TW_LINK_STATE = 1 << 0,
	TW_LINK_ISDU_DONE = 1 << 1,
	TW_LINK_UPLOADED = 1 << 2,
	TW_LINK_PARAMETERS = 1 << 3, /* the device's parameters may have changed */
	TW_LINK_OVERFLOW = 1 << 4,
} TwLinkNews;

/* Main thread */

TwLink *tw_link_new(guint number,
		    const TwPhyOps *ops,
		    gpointer phy,
		    guint channel,
		    const TwPhyInfo *info,
		    const TwSnapshot *outputs,
		    TwPass *pass);
void tw_link_free(TwLink *link);
TwLinkNews tw_link_take_news(TwLink *link);
gboolean tw_link_take_report(TwLink *link, TwLinkReport *item);
/* The connection whose device has been accepted or rejected and can be asked, or 0. */
guint32 tw_link_get_ready(TwLink *link);
GBytes *tw_link_get_upload(TwLink *link);

/* Cycle thread, through tw_cycle_invoke() */

void tw_link_configure(TwLink *link, const TwLinkConfig *config);
/* With @restart_device, the port starts its device again. */
void tw_link_set_backup(TwLink *link, const guint8 *backup, gsize length, gboolean restart_device);
/* @isdu is borrowed until TW_LINK_ISDU_DONE. It fails if @connection has ended. */
void tw_link_start_isdu(TwLink *link, guint32 connection, TwMasterIsdu *isdu);
/* Lets @connection run, with @description on its samples; with @sample, makes one now. */
void tw_link_describe(TwLink *link, guint32 connection, guint32 description, gboolean sample);

/* Cycle thread: the steps of a pass, for a link that is due */

void tw_link_collect(TwLink *link, gboolean readable);
void tw_link_act(TwLink *link);
/* After the PHY's flush(), at @flushed. Returns when it is due next, or sooner if @fd is readable.
 */
gint64 tw_link_plan(TwLink *link, gint64 flushed, int *fd);
/* Whether the outputs are on the wire, as far as there is a device to take them. */
gboolean tw_link_has_settled(TwLink *link);
/* Ends all traffic, and leaves the pins as they are. */
void tw_link_shut(TwLink *link);
