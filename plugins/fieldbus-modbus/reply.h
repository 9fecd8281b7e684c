/* Replies. Each function writes one into @reply, of MB_FRAME_MAX octets, and returns its length.
 *
 * libmodbus builds exceptions, and acknowledges commands and configuration. It can only send, so it
 * writes into a socket pair and never sees a client's socket. Those two system calls cost a fifth
 * of the request rate, and it knows no function 43: so replies with data, and those to the cyclic
 * writing of outputs, are framed here. */
#pragma once

#include "frame.h"

typedef struct MbReplier MbReplier;

/* For use by one thread at a time. */
MbReplier *mb_replier_new(GError **error);
void mb_replier_free(MbReplier *replier);

/* For a function 6 or 16 that mb_request_parse() accepted. -1 if the system failed. */
gssize mb_reply_acknowledge(MbReplier *replier, const MbRequest *request, guint8 *reply);
/* For any request. -1 if the system failed. */
gssize
mb_reply_exception(MbReplier *replier, const MbRequest *request, guint exception, guint8 *reply);

/* The same as mb_reply_acknowledge(), without libmodbus. */
gssize mb_reply_echo(const MbRequest *request, guint8 *reply);
/* Puts the header before a PDU that stands at @reply + MB_HEADER. */
gssize mb_reply_frame(const MbRequest *request, gsize pdu_length, guint8 *reply);
