/* The machines inside a TwMaster, one to a file.
 *
 * link.c builds each message afresh from their states. A machine's _request() says what it would
 * send, and only its _reply(), after a sound answer, moves it on. So a retry repeats the request,
 * yet carries the present outputs. */
#pragma once

#include "master.h"
#include "wire.h"

/* The on-request part of a master message. It comes cleared. */
typedef struct {
	guint8 mc;
	guint8 od[TW_OD_MAX];
} TwOdRequest;

static inline void
tw_od_write_page(TwOdRequest *request, guint8 address, guint8 value)
{
	request->mc = TW_MC_PAGE | address;
	request->od[0] = value;
}

/* link.c: wake-up, rate search, framing, retries and timing */

typedef enum {
	TW_LINK_INACTIVE,
	TW_LINK_WAKE_UP,
	TW_LINK_TEST_RATE,
	TW_LINK_ESTABLISHED,
} TwLinkState;

typedef struct {
	TwLinkState state;
	TwMasterAction open; /* the exchange whose end has not been reported */
	TwRate rate;
	TwSequenceType type;
	gint64 cycle; /* 0 until the device is in OPERATE */
	gint64 due;
	guint attempts;	  /* failed wake-ups */
	guint failures;	  /* failed M-sequences in a row */
	gboolean pd_turn; /* interleaved mode: TYPE_1_1 is next */
	guint8 reply_od;
	guint8 reply_length;
} TwLink;

void tw_link_search(TwMaster *master, gint64 when);
/* Searches again after a pause. */
void tw_link_give_up(TwMaster *master);
/* From the next message on. @cycle_us is 0 except for an OPERATE type. */
void tw_link_set_type(TwMaster *master, TwSequenceType type, guint32 cycle_us);

/* on-request.c: who gets the on-request data of a message */

typedef enum {
	TW_OD_IDLE,
	TW_OD_OUTPUT_COMMAND,
	TW_OD_SYSTEM,
	TW_OD_EVENT,
	TW_OD_ISDU,
} TwOdUser;

typedef struct {
	TwOdUser user;	      /* of the last message */
	gboolean unanswered;  /* that message failed */
	gboolean isdu_turn;   /* an ISDU goes before events */
	gboolean client_turn; /* the client's ISDU goes before data storage */
	TwMasterIsdu *client; /* waiting, or under way */
} TwOnRequest;

void tw_od_request(TwMaster *master, TwOdRequest *request);
void tw_od_reply(TwMaster *master, const guint8 *od, guint8 cks);
void tw_od_failed(TwMaster *master);
/* From the ISDU machine: @isdu has ended. */
void tw_od_isdu_done(TwMaster *master, TwMasterIsdu *isdu);
/* Fails the client's request. */
void tw_od_cancel(TwMaster *master);

/* system.c: system management, from STARTUP to OPERATE */

typedef enum {
	TW_SM_READ_PARAMETERS,
	TW_SM_MASTER_IDENT,
	TW_SM_WRITE_IDENTITY,
	TW_SM_DEVICE_IDENT,
	TW_SM_DEVICE_PREOPERATE,
	TW_SM_DATA_STORAGE,
	TW_SM_HOLD,
	TW_SM_WRITE_CYCLE_TIME,
	TW_SM_DEVICE_OPERATE,
	TW_SM_OPERATE,
	TW_SM_PARKED,
	TW_SM_DEVICE_STARTUP,
	TW_SM_FALLBACK,
} TwSystemState;

typedef struct {
	TwSystemState state;
	guint8 page[TW_PAGE_SIZE];
	guint8 address;
	guint passes;	  /* over the page */
	gboolean changed; /* this pass differs from the last */
	gboolean master_ident_sent;
	gboolean identity_written;
	gboolean past_startup; /* the device offers ISDUs and events */
	gboolean released;
	gboolean leaving; /* Fallback has been asked for */
	TwRejection verdict;
	TwSequenceType operate_type;
	guint32 min_cycle_us;
	guint32 cycle_us;
	gint64 recheck_at;
	guint rechecks;
} TwSystem;

/* A device has answered. */
void tw_system_begin(TwMaster *master);
/* Makes the moves that need no message. */
void tw_system_poll(TwMaster *master);
gboolean tw_system_wants(const TwMaster *master);
void tw_system_request(const TwMaster *master, TwOdRequest *request);
void tw_system_reply(TwMaster *master, const guint8 *od);
/* Whether an ISDU may begin: not while the M-sequence type is about to change. */
gboolean tw_system_is_settled(const TwMaster *master);
void tw_system_storage_done(TwMaster *master, TwRejection result);
/* Something has changed that may cure a rejection. */
void tw_system_recheck_soon(TwMaster *master);

/* process-data.c: inputs, outputs and their validity */

typedef enum {
	TW_PDOUT_INVALID,
	TW_PDOUT_UNSURE, /* ProcessDataOutputOperate went out, and no answer has come */
	TW_PDOUT_VALID,
} TwPdoutState;

typedef struct {
	guint8 octets[TW_PD_MAX];
	gboolean valid;
	gint64 time;
} TwPdFrame;

typedef struct {
	TwPdFrame wanted;  /* by the host */
	TwPdFrame sending; /* to the device */
	TwPdoutState state;
	gboolean arrived; /* the device has acknowledged the octets of @sending */
	gboolean primed;  /* the device holds outputs that may be declared valid */
	gboolean revoke;  /* DeviceOperate is owed */
	guint8 command;	  /* the last one sent */
	gint64 restate_at;
	guint64 restate_cycle;

	TwPdFrame receiving;
	TwPdFrame received;
	gboolean has_received; /* and not yet handed on */
	/* V1.0 */
	gboolean legacy_invalid;
	TwPdFrame on_trial; /* the next status code vouches for it */
	guint pair;	    /* interleaved mode: the inputs' pairs, then the outputs' */
} TwProcessData;

void tw_pd_reset(TwMaster *master);
/* Invalidates both ways, as the port leaves OPERATE. */
void tw_pd_close(TwMaster *master);
gboolean tw_pd_wants_command(const TwMaster *master);
void tw_pd_command_request(TwMaster *master, TwOdRequest *request);
void tw_pd_command_reply(TwMaster *master);
/* The outputs for a TYPE_2 message. */
const guint8 *tw_pd_request(TwMaster *master);
/* A whole TYPE_1_1 message. */
void tw_pd_pair_request(TwMaster *master, TwOdRequest *request);
/* A V1.0 device's status code type 1. @fresh: it is not one that was read before. */
void tw_pd_status_code(TwMaster *master, gboolean invalid, gboolean fresh);
/* For every reply in OPERATE. @octets is NULL for TYPE_1_2 in interleaved mode. */
void tw_pd_reply(TwMaster *master, const guint8 *octets, guint8 cks);

/* isdu.c: one ISDU */

#define TW_ISDU_FRAME_MAX 238

typedef enum {
	TW_ISDU_IDLE,
	TW_ISDU_PAGE,
	TW_ISDU_REQUEST,
	TW_ISDU_WAIT,
	TW_ISDU_RESPONSE,
	TW_ISDU_CLOSE,
	TW_ISDU_ABORT,
} TwIsduState;

typedef struct {
	TwIsduState state;
	TwMasterIsdu *job;
	guint8 frame[TW_ISDU_FRAME_MAX + TW_OD_MAX]; /* with room for the last piece's padding */
	guint length;
	guint position;
	guint count;
	guint8 address; /* of a page access */
	gint64 deadline;
} TwIsduHandler;

/* Only in TW_ISDU_IDLE. It may end at once. */
void tw_isdu_begin(TwMaster *master, TwMasterIsdu *isdu);
void tw_isdu_request(const TwMaster *master, TwOdRequest *request);
void tw_isdu_reply(TwMaster *master, const guint8 *od);

/* page.c: indices that are served by page accesses */

gboolean tw_page_serves(const TwMasterIsdu *isdu, gboolean isdu_supported);
/* Finds the octets that @isdu means. Returns 0 or an ISDU error. */
guint16 tw_page_locate(const TwMasterIsdu *isdu, guint8 *address, guint *length);

/* event.c: reading the device's event memory */

#define TW_EVENT_SLOTS	6
#define TW_EVENT_MEMORY (1 + 3 * TW_EVENT_SLOTS)

typedef enum {
	TW_EVENTS_IDLE,
	TW_EVENTS_READ,
	TW_EVENTS_ACKNOWLEDGE,
} TwEventState;

typedef struct {
	TwEventState state;
	guint8 address;
	guint8 memory[TW_EVENT_MEMORY];
	guint8 reported[TW_EVENT_MEMORY];
	gboolean unsure; /* the last acknowledgement got no answer */
} TwEventHandler;

/* With the CKS of every reply that tw_events_reply() does not get. */
void tw_events_watch(TwMaster *master, guint8 cks);
void tw_events_request(const TwMaster *master, TwOdRequest *request);
void tw_events_reply(TwMaster *master, const guint8 *od, guint8 cks);
void tw_events_failed(TwMaster *master);
/* The raised flag is known to stand for a status code of type 2. */
gboolean tw_events_have_details(const TwMaster *master);

/* storage.c: data storage */

typedef enum {
	TW_DS_IDLE,
	TW_DS_READ_SIZE,
	TW_DS_READ_STATE,
	TW_DS_COMPARE_CHECKSUM,
	TW_DS_UPLOAD_START,
	TW_DS_READ_LIST,
	TW_DS_READ_PARAMETER,
	TW_DS_READ_CHECKSUM,
	TW_DS_UPLOAD_END,
	TW_DS_DOWNLOAD_START,
	TW_DS_WRITE_PARAMETER,
	TW_DS_DOWNLOAD_END,
	TW_DS_BREAK,
} TwStorageState;

typedef struct {
	TwStorageState state;
	TwMasterIsdu isdu;
	gboolean requested; /* a run is to begin at run_at */
	gint64 run_at;
	guint failures;
	gboolean at_startup;
	gboolean restoring;
	gboolean superseded; /* the backup was replaced during this run */
	TwRejection result;  /* in TW_DS_BREAK */
	guint8 list[TW_ISDU_MAX];
	guint list_length;
	guint list_position;
	gsize position; /* in the backup that is being read or written */
} TwStorage;

/* Outlives connections. */
typedef struct {
	guint8 octets[TW_BACKUP_MAX];
	gsize length;
	/* Uploads use these by turns, as the hook's receiver may still read the last one. */
	guint8 uploads[2][TW_BACKUP_MAX];
	guint turn;
	gboolean unconfirmed; /* uploads[turn] is whole, but its UploadEnd got no answer */
} TwBackup;

gboolean tw_storage_is_on(const TwMaster *master);
/* Asks for a run after @delay. */
void tw_storage_request(TwMaster *master, gint64 delay);
void tw_storage_begin(TwMaster *master);
/* TwStorage.isdu has ended. Unless the run is over, it then holds the next request. */
void tw_storage_continue(TwMaster *master);

/* master.c: the connection and the port events */

struct TwMaster {
	TwMasterHooks hooks;
	gpointer data;
	TwMasterConfig config;
	TwMasterStatus status;
	gint64 now;
	gboolean lost;	   /* the event for a lost device has appeared */
	TwRejection fault; /* so has the event for this */
	TwBackup backup;

	TwLink link;
	TwOnRequest od;
	TwSystem system;
	TwProcessData pd;
	TwIsduHandler isdu;
	TwEventHandler events;
	TwStorage storage;
};

/* Whether the status describes a device. */
gboolean tw_master_has_device(const TwMaster *master);
/* The device no longer answers, or answers nonsense. */
void tw_master_lose_device(TwMaster *master);
/* Makes the port event for @fault appear, and all others disappear. */
void tw_master_report_fault(TwMaster *master, TwRejection fault);
void tw_master_report_event(TwMaster *master, guint8 qualifier, guint16 code);
/* The pause before trying again what has failed @failures times before. */
gint64 tw_master_back_off(guint failures);
