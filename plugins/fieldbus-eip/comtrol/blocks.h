/* PDI and PDO blocks (manual 1.3), alone and in rows. */
#pragma once

#include "device.h"

/* How the blocks travel. Files of the older PLCs are always words. */
typedef enum {
	COMTROL_AS_CONFIGURED,
	COMTROL_AS_FILE,
} ComtrolForm;

/* Reverses each whole @unit of @octets. Any thread. */
void comtrol_swap(guint8 *octets, gsize length, ComtrolUnit unit);

/* The octets of the blocks of the ports before @position, which counts from 0. Worker, or under
 * eip_io_lock(). */
gsize comtrol_pdi_offset(const ComtrolDevice *device, guint position);
gsize comtrol_pdo_offset(const ComtrolDevice *device, guint position);

/* Under eip_io_lock(); they neither wait nor log. The first two fill a zeroed block. The PDO block
 * is what the port is told to drive, whoever told it. */
void comtrol_put_pdi(ComtrolPort *port, ComtrolForm form, guint8 *block);
void comtrol_put_pdo(ComtrolPort *port, ComtrolForm form, guint8 *block);
/* Drives the port by a block, or its first @length octets. FALSE if @client does not own it. */
gboolean comtrol_take_pdo(ComtrolPort *port,
			  ComtrolForm form,
			  TwClient *client,
			  const guint8 *block,
			  gsize length);
/* The profile's forget(). */
void comtrol_forget(gpointer device, TwClient *client);

/* The rest is for explicit messages, in the worker. */

/* Append the blocks of @count ports from @first. Where polling is off, a PDI block is zeros; if
 * that is so for @first, nothing is appended and the result is FALSE. */
gboolean comtrol_poll_pdi(ComtrolPort *first, guint count, ComtrolForm form, GByteArray *out);
void comtrol_poll_pdo(ComtrolPort *first, guint count, ComtrolForm form, GByteArray *out);

/* Writes the blocks of up to @count ports from @first, all of them or none. The last may end after
 * its device's data. The session then owns those of the ports that take such writes. */
CipStatus comtrol_write_pdo(ComtrolPort *first,
			    guint count,
			    ComtrolForm form,
			    EipSession *session,
			    const guint8 *octets,
			    gsize length);
