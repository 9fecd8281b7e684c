/* What the parts of the device stack share. */
#pragma once

#include "device.h"

#include <string.h>

#define PAGE_SIZE_OCTETS 16
#define ISDU_LONGEST	 238
#define EVENT_SLOTS	 6
#define EVENT_QUEUE	 64

enum {
	INDEX_PAGE_2 = 1,
	INDEX_SYSTEM_COMMAND = 2,
	INDEX_DATA_STORAGE = 3,
	INDEX_ACCESS_LOCKS = 12,
	INDEX_FIRST_TAG = 24,
	INDEX_LAST_TAG = 26,
	INDEX_ERROR_COUNT = 32,
	INDEX_DEVICE_STATUS = 36,
	INDEX_DETAILED_STATUS = 37,
	INDEX_PD_INPUT = 40,
	INDEX_PD_OUTPUT = 41,
};

/* ErrorTypes, by the standard's names */
enum {
	IDX_NOTAVAIL = 0x8011,
	SUBIDX_NOTAVAIL = 0x8012,
	SERV_NOTAVAIL_DEVCTRL = 0x8022,
	IDX_NOT_ACCESSIBLE = 0x8023,
	PAR_VALOUTOFRNG = 0x8030,
	PAR_VALGTLIM = 0x8031,
	PAR_VALLTLIM = 0x8032,
	VAL_LENOVRRUN = 0x8033,
	VAL_LENUNDRUN = 0x8034,
	FUNC_NOTAVAIL = 0x8035,
};

enum {
	LOCK_PARAMETERS = 1 << 0,
	LOCK_DATA_STORAGE = 1 << 1,
};

/* An M-sequence type. The lengths are in octets. */
typedef struct {
	guint8 type; /* as in CKT */
	guint8 od;
	guint8 in;
	guint8 out;
	gboolean interleaved;
} Framing;

typedef enum {
	ISDU_IDLE,
	ISDU_REQUEST,
	ISDU_RESPONSE,
} IsduState;

typedef struct {
	IsduState state;
	guint8 flow;  /* FlowCTRL of the last piece */
	guint offset; /* of the last piece */
	guint length; /* received so far, or of the whole response */
	gint64 requested;
	gint64 delay;
	gboolean bad_chkpdu;
	guint8 octets[ISDU_LONGEST + 32]; /* the last piece is padded */
} Isdu;

typedef struct {
	guint8 qualifier;
	guint16 code;
} Event;

typedef struct {
	guint8 memory[1 + 3 * EVENT_SLOTS];
	gboolean flag;
	gboolean status_read;
	gboolean told_invalid; /* V1.0: what the last status code said of the inputs */
	Event waiting[EVENT_QUEUE];
	guint n_waiting;
	Event active[EVENT_QUEUE]; /* have appeared and not disappeared */
	guint n_active;
	guint16 error_count;
} Events;

/* As in State_Property */
typedef enum {
	STORAGE_INACTIVE,
	STORAGE_UPLOAD,
	STORAGE_DOWNLOAD,
	STORAGE_LOCKED,
} StorageState;

/* Each value is a length octet and then the parameter's full length. Stored ones come first. */
typedef struct {
	guint8 *values;
	guint8 *factory;
	guint8 *before_download;
	guint *offsets;
	guint size;
	guint stored_size;
	guint n_stored;
	gboolean downloading;
	gboolean upload_flag;
	StorageState storage;
} Memory;

typedef enum {
	RESET_NONE,
	RESET_RESTART,
	RESET_UNTIL_POWER_CYCLE,
} Reset;

struct SimDevice {
	const SimDescription *description;
	SimState state;
	Framing framing;
	gint64 listens_from;
	gint64 last_heard;
	gboolean reply_lost;
	gboolean boxed; /* after Back-to-box */
	Reset reset;	/* due once the ISDU that asked for it has ended */

	guint8 page[PAGE_SIZE_OCTETS];
	guint8 revision;
	guint32 device_id;

	SimProcessData pd;
	guint8 in_latched[TW_PD_MAX]; /* interleaved mode sends one set over several cycles */
	guint8 out_partial[TW_PD_MAX];
	guint out_received;
	SimCycleFunc application;
	gpointer application_data;

	Isdu isdu;
	Events events;
	Memory memory;
};

static inline void
sim_put_integer(guint8 *octets, guint length, guint64 value)
{
	for (guint i = length; i-- > 0; value >>= 8)
		octets[i] = value;
}

/* framing.c */
Framing sim_framing_startup(void);
Framing sim_framing_preoperate(const SimDescription *description);
gboolean sim_framing_operate(const SimDescription *description, guint8 revision, Framing *framing);

/* device.c */
void sim_device_enter(SimDevice *device, SimState state);
void sim_device_finish_reset(SimDevice *device);

/* page.c */
void sim_page_init(SimDevice *device);
void sim_page_read(SimDevice *device, guint address, guint8 *od, guint length);
void sim_page_write(SimDevice *device, guint address, guint8 value);

/* isdu.c */
void sim_isdu_read(SimDevice *device, guint8 flow, guint8 *od, guint length, gint64 now);
void sim_isdu_write(SimDevice *device, guint8 flow, const guint8 *od, guint length, gint64 now);

/* events.c */
void sim_events_restart(SimDevice *device);
gboolean sim_events_update_flag(SimDevice *device);
void sim_events_read(SimDevice *device, guint address, guint8 *od, guint length);
void sim_events_acknowledge(SimDevice *device);
/* Whether writing @value to @index is one of the triggers. */
gboolean sim_events_trigger(SimDevice *device, guint16 index, guint8 value);
/* Fills the value of index 32, 36 or 37. */
void sim_events_describe(const SimDevice *device, guint16 index, guint8 *value, guint length);

/* parameters.c. Functions that return a guint16 return an ErrorType, or 0. */
void sim_parameters_init(SimDevice *device);
void sim_parameters_clear(SimDevice *device);
const SimParameter *sim_parameters_find(const SimDevice *device, guint16 index);
/* The length octet, followed by the value. */
guint8 *sim_parameters_slot(const SimDevice *device, const SimParameter *parameter);
guint sim_parameters_locks(const SimDevice *device);
guint16
sim_parameters_read(SimDevice *device, guint16 index, guint8 subindex, guint8 *data, guint *length);
guint16 sim_parameters_write(SimDevice *device,
			     guint16 index,
			     guint8 subindex,
			     const guint8 *data,
			     guint length);

/* commands.c */
guint16 sim_system_command(SimDevice *device, guint8 command);

/* storage.c */
gboolean sim_storage_serves(const SimDevice *device, guint16 index);
guint16
sim_storage_read(SimDevice *device, guint16 index, guint8 subindex, guint8 *data, guint *length);
guint16 sim_storage_write(SimDevice *device,
			  guint16 index,
			  guint8 subindex,
			  const guint8 *data,
			  guint length);
void sim_storage_begin_download(SimDevice *device);
/* Ends any transfer. Without @keep, a download is undone. */
void sim_storage_end_transfer(SimDevice *device, gboolean keep);
void sim_storage_request_upload(SimDevice *device);
