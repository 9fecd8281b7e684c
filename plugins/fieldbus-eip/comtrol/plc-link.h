/* An EtherNet/IP session that the gateway opens to a PLC, with one request at a time. Worker. */
#pragma once

#include "adapter/adapter.h"

typedef struct PlcLink PlcLink;

/* Never called from within the functions below. With a @failure, in words, the link has closed
 * and @reply is NULL; that may also happen between requests. Otherwise @reply is the Message
 * Router's. It may ask again, but not free the link. */
typedef void (*PlcLinkFunc)(EipReader *reply, const char *failure, gpointer data);

/* The @failure, by its address, for a message that answers nothing. */
extern const char plc_link_unexpected[];

PlcLink *plc_link_new(guint32 address, guint16 port, PlcLinkFunc func, gpointer data);
void plc_link_free(PlcLink *self);

/* Takes @request, and connects first if need be. All that has @timeout, in ns. */
void plc_link_ask(PlcLink *self, GByteArray *request, gint64 timeout);
gboolean plc_link_is_busy(PlcLink *self);

/* Takes @request and sends it if a session is open, even behind another. Waits for the replies
 * until @deadline, by tw_now(), and drops them. Free the link next. */
void plc_link_send_last(PlcLink *self, GByteArray *request, gint64 deadline);
