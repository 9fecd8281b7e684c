/* An IO-Link device that sees only octets. It shares no logic with the master, and has no I/O and
 * no clock: times are nanoseconds on the caller's.
 *
 * A device is for one thread at a time. Only sim_device_new() and sim_device_free() allocate. */
#pragma once

#include "field.h"

#include <triwire/iolink.h>

/* A device in OPERATE that hears nothing for this long drops its outputs and returns to SIO. */
#define SIM_WATCHDOG (3 * TW_S)

typedef struct SimDevice SimDevice;

typedef enum {
	SIM_READ = 1 << 0,
	SIM_WRITE = 1 << 1,
	SIM_STORED = 1 << 2,	 /* takes part in data storage */
	SIM_ANY_LENGTH = 1 << 3, /* a string: may be shorter than @length */
	SIM_WHOLE_ONLY = 1 << 4, /* refuses access by subindex */
} SimAccess;

/* Index 1 gives Direct Parameter page 2 its first content, and the ranges of index 2 are the system
 * commands. Indices 32, 36, 37, 40 and 41 show the device's state if they are listed. */
typedef struct {
	guint16 index;
	SimAccess access;
	guint length; /* 1 to TW_ISDU_MAX octets */
	guint initial_length;
	const guint8 *initial;	/* zeros where it ends early */
	const SimField *fields; /* without any, every value is accepted */
	guint n_fields;
} SimParameter;

/* Writing one of these octets to @index makes a test event appear or disappear. */
typedef struct {
	guint16 index;
	guint8 appear;
	guint8 disappear;
	guint8 type; /* as in the qualifier */
	guint16 code;
} SimTrigger;

/* Zero is a fair value for all but the first two members. */
typedef struct {
	TwRate rate;
	guint8 revision;
	guint8 capability; /* M-sequenceCapability */
	guint32 min_cycle_us;
	guint16 pdin_bits;
	guint16 pdout_bits;
	guint16 vendor_id;
	guint32 device_id;
	const guint32 *additional_ids; /* DeviceIDs that it can stand in for */
	guint n_additional_ids;
	gboolean acts_as_v1_0; /* if the master asks for that revision */
	gboolean sio;
	gboolean data_storage;
	gboolean valid_before_operate; /* real devices differ in this */
	gboolean needs_no_wake_up;     /* for a line that cannot carry the pulse */
	gint64 wake_up_time;	       /* from the start of the pulse until it listens */
	const SimParameter *parameters;
	guint n_parameters;
	const SimTrigger *triggers;
	guint n_triggers;
} SimDescription;

typedef enum {
	SIM_STATE_OFF,
	SIM_STATE_SIO,
	SIM_STATE_STARTUP,
	SIM_STATE_PREOPERATE,
	SIM_STATE_OPERATE,
} SimState;

/* A factory-new device with power, and valid inputs of zero. @description must outlive it. */
SimDevice *sim_device_new(const SimDescription *description);
void sim_device_free(SimDevice *device);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimDevice, sim_device_free)

/* Whether the capability and the lengths name an M-sequence type for OPERATE. */
gboolean sim_description_can_operate(const SimDescription *description);

/* The wire */

/* Parameters outlast a loss of power. */
void sim_device_set_power(SimDevice *device, gboolean on);
void sim_device_wake_up(SimDevice *device, gint64 now);
/* The length of the master's message that begins with these two octets, for framing a stream. */
guint sim_device_message_length(const SimDevice *device, guint8 mc, guint8 ckt);
/* Takes one message and returns the length of @reply, or 0 if the device stays silent. */
guint sim_device_exchange(SimDevice *device,
			  TwRate rate,
			  const guint8 *message,
			  guint length,
			  guint8 reply[TW_MESSAGE_MAX],
			  gint64 now);
/* Says that the last reply did not arrive, so that the retry does not count as a new cycle. */
void sim_device_lose_reply(SimDevice *device);
/* Lets time pass while the master is silent. */
void sim_device_advance(SimDevice *device, gint64 now);
/* From the start of a message to the end of its reply. */
gint64 sim_wire_time(TwRate rate, guint length, guint reply_length);
/* The six checksum bits of a message whose CKT or CKS is at @position. */
guint8 sim_checksum(const guint8 *octets, guint length, guint position);

/* The application */

typedef struct {
	guint8 in_length;
	guint8 out_length;
	guint8 in_valid;
	guint8 out_valid;
	guint8 in[TW_PD_MAX];
	guint8 out[TW_PD_MAX]; /* as last received, valid or not */
} SimProcessData;

/* Runs once for each set of inputs that the device sends, before it does. It may change @in and
 * @in_valid. */
typedef void (*SimCycleFunc)(SimProcessData *pd, gint64 now, gpointer data);

void sim_device_set_application(SimDevice *device, SimCycleFunc func, gpointer data);
SimProcessData *sim_device_get_process_data(SimDevice *device);
SimState sim_device_get_state(const SimDevice *device);

/* The value in force, padded with zeros to the parameter's length; NULL for an unknown index. */
const guint8 *sim_device_get_parameter(const SimDevice *device, guint16 index);
/* Sets a value unchecked, as the factory does with a serial number. */
void sim_device_set_parameter(SimDevice *device, guint16 index, const guint8 *octets, guint length);

/* Returns FALSE if too many events wait already. */
gboolean sim_device_raise_event(SimDevice *device, guint8 qualifier, guint16 code);

/* Misbehaviour: each ISDU is busy for @delay, which may be TW_NEVER. */
void sim_device_set_isdu_faults(SimDevice *device, gint64 delay, gboolean bad_chkpdu);
