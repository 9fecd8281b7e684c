/* Read Device Identification: function 43 with MEI type 14. */
#pragma once

#include "face.h"

/* Writes the reply's PDU, and returns its length or 0 with an error. */
gsize mb_identity_read(MbFace *face, const MbRequest *request, guint8 *pdu, GError **error);
