/* A scriptable IO-Link device for the master's tests. It sees only octets, and shares no code with
 * the master or the simulator. Tests set its fields directly. */
#pragma once

#include <triwire/iolink.h>

#define DEVICE_VENDOR 0x0136
#define DEVICE_ID     0x0002D2
#define ENDLESS	      G_MAXUINT

/* What a device states, and beside it what the standard makes of that. */
typedef struct {
	gboolean legacy;
	guint code;
	guint in;
	guint out;
	guint type; /* 0, 1 or 2; type 1 with process data is interleaved */
	guint od;
} Shape;

typedef enum {
	DEVICE_SIO,
	DEVICE_STARTUP,
	DEVICE_PREOPERATE,
	DEVICE_OPERATE,
} DeviceMode;

typedef struct Device Device;

struct Device {
	Shape shape;
	TwRate rate;
	guint8 page[32];
	guint32 older_id;	/* it can act as this DeviceID */
	gboolean can_be_legacy; /* and as V1.0 */
	gboolean command_first; /* it takes a message's command before its outputs */
	gboolean unplugged;
	DeviceMode mode;
	guint8 written[16]; /* to page 1 */

	guint8 in[TW_PD_MAX];
	gboolean in_invalid;
	guint8 latched[TW_PD_MAX]; /* the inputs that are on their way */
	gboolean latched_invalid;
	guint8 arriving[TW_PD_MAX];
	guint8 out[TW_PD_MAX];
	gboolean out_valid;
	void (*watch)(Device *device, gpointer data); /* after outputs or a command came */
	gpointer watch_data;

	GArray *queue; /* events, as qualifier << 16 | code; or the bits of status code type 1 */
	guint8 memory[19];
	gboolean flag;
	gboolean told_invalid;
	gboolean storm;
	guint storm_count;

	GHashTable *objects;
	GByteArray *request;
	GByteArray *response;
	gboolean receiving;
	guint piece;
	guint busy; /* polls that each request is answered with "busy" */
	guint polls;
	guint bad_chkpdus;
	GByteArray *forced; /* the next response */
	guint16 refused_index;
	guint aborts;

	gboolean has_storage;
	gboolean upload_flag;
	gboolean locked;
	guint32 size;
	GString *storage_commands;
};

/* COM2, MinCycleTime 0, ISDU, PREOPERATE code 0. */
Device *device_new(Shape shape);
void device_free(Device *device);
void device_wake(Device *device);
void device_power_cycle(Device *device);
/* Returns the length of the reply, or 0. */
gsize
device_exchange(Device *device, TwRate rate, const guint8 *message, gsize length, guint8 *reply);
void device_raise(Device *device, guint8 qualifier, guint16 code);
gboolean device_is_interleaved(const Device *device);
/* Puts the checksum into octet @at. */
void seal(guint8 *octets, gsize length, gsize at);

void device_set(Device *device, guint16 index, guint8 subindex, const void *octets, gsize length);
GBytes *device_get(Device *device, guint16 index, guint8 subindex);
void device_isdu_write(Device *device, guint flow, const guint8 *od, guint size);
void device_isdu_read(Device *device, guint flow, guint8 *od, guint size);
