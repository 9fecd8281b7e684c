/* Explicit messages in their envelopes: unconnected (UCMM) and connected (class 3). */
#pragma once

#include "session.h"

/* Serves a SendRRData or SendUnitData. Returns an encapsulation status; the caller sends any other
 * than EIP_STATUS_OK. */
guint32
eip_messaging_receive(EipSession *session, const guint8 *header, const guint8 *data, gsize length);
