/* From a request to its reply. Worker only. */
#pragma once

#include "session.h"

/* Serves a frame that mb_frame_measure() accepted, into @reply of MB_FRAME_MAX octets. Returns the
 * reply's length, -1 if none can be made, or 0 if it comes later through the session's resume(). */
gssize mb_request_serve(MbSession *session, const guint8 *frame, gsize length, guint8 *reply);
