/* Reading and writing the areas of the register map. Worker only.
 * Registers are two octets each, as on the wire. @values are those of the place's range. */
#pragma once

#include "session.h"

/* These fill in the registers of an area that begins at @area and holds zeros. They may leave out
 * those that the place's range does not touch. Each looks at a port once. */
void mb_diagnostics_read(MbFace *face, const MbPlace *place, guint8 *area);
void mb_compact_inputs_read(MbFace *face, const MbPlace *place, guint8 *area);
void mb_port_inputs_read(MbFace *face, const MbPlace *place, guint8 *area);
void mb_outputs_read(MbFace *face, const MbPlace *place, guint8 *area);
void mb_config_read(MbFace *face, const MbPlace *place, guint8 *area);

/* For the compact outputs and a single port's. A refusal changes nothing. */
gboolean
mb_outputs_write(MbSession *session, const MbPlace *place, const guint8 *values, GError **error);

/* Starts the command if the user ID has changed. */
void mb_channel_write(MbSession *session, const MbPlace *place, const guint8 *values);

/* @error is NULL once the values are stored and in force. */
typedef void (*MbConfigDone)(const GError *error, gpointer data);

/* @done runs later, exactly once, if this returns TRUE. A refusal changes nothing. */
gboolean mb_config_write(MbSession *session,
			 const MbPlace *place,
			 const guint8 *values,
			 MbConfigDone done,
			 gpointer data,
			 GError **error);
