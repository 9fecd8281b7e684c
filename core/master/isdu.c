/* The ISDU handler.
 *
 * IDLE -> REQUEST -> WAIT (while the device is busy) -> RESPONSE -> CLOSE -> IDLE, or by ABORT if
 * the response is late or malformed. IDLE -> PAGE -> IDLE for the indices of page.c. */
#include "machines.h"

#include <string.h>

#define ISDU_TIMEOUT (5 * TW_S)
#define MC_ABORT     (TW_MC_READ | TW_MC_ISDU | TW_FLOW_ABORT) /* unverified: that it is a read */

/* I-Service. The read services are the write services with SERVICE_READ set. */
enum {
	SERVICE_INDEX8 = 0x1,
	SERVICE_INDEX8_SUBINDEX = 0x2,
	SERVICE_INDEX16_SUBINDEX = 0x3,
	SERVICE_FAILED = 0x4,
	SERVICE_DONE = 0x5,
	SERVICE_READ = 0x8,
};

#define RESPONSE_BUSY	 0x01
#define LENGTH_EXTENDED	 1
#define LENGTH_SHORT_MAX 15

static guint8
chkpdu(const guint8 *octets, guint length)
{
	guint8 sum = 0;
	for (guint i = 0; i < length; i++)
		sum ^= octets[i];
	return sum;
}

static void
finish(TwMaster *master, TwIsduState next, guint16 error)
{
	TwMasterIsdu *job = g_steal_pointer(&master->isdu.job);
	master->isdu.state = next;
	job->error = error;
	tw_od_isdu_done(master, job);
}

static void
encode_request(TwIsduHandler *handler)
{
	const TwMasterIsdu *job = handler->job;
	guint8 *frame = handler->frame;
	/* each service's number is also the count of its address octets */
	guint service = job->index > G_MAXUINT8 ? SERVICE_INDEX16_SUBINDEX
			: job->subindex != 0	? SERVICE_INDEX8_SUBINDEX
						: SERVICE_INDEX8;
	guint data_length = job->write ? job->length : 0;
	guint total = 1 + service + data_length + 1;
	gboolean extended = total > LENGTH_SHORT_MAX;
	guint at = 0;

	memset(handler->frame, 0, sizeof handler->frame);
	frame[at++] =
	    (service | (job->write ? 0 : SERVICE_READ)) << 4 | (extended ? LENGTH_EXTENDED : total);
	if (extended)
		frame[at++] = total + 1;
	if (service == SERVICE_INDEX16_SUBINDEX)
		frame[at++] = job->index >> 8;
	frame[at++] = job->index;
	if (service != SERVICE_INDEX8)
		frame[at++] = job->subindex;
	memcpy(frame + at, job->data, data_length);
	at += data_length;
	frame[at] = chkpdu(frame, at);
	handler->length = at + 1;
}

void
tw_isdu_begin(TwMaster *master, TwMasterIsdu *isdu)
{
	TwIsduHandler *handler = &master->isdu;
	guint16 error = 0;
	handler->job = isdu;
	handler->position = 0;
	handler->count = 0;

	if (tw_page_serves(isdu, master->status.isdu_supported)) {
		handler->state = TW_ISDU_PAGE;
		error = tw_page_locate(isdu, &handler->address, &handler->length);
	} else if (!master->status.isdu_supported || !master->system.past_startup) {
		error = TW_ISDU_ERROR_NOT_SUPPORTED;
	} else if (isdu->write && isdu->length > TW_ISDU_MAX) {
		error = TW_APP_ERROR_TOO_LONG;
	} else {
		handler->state = TW_ISDU_REQUEST;
		encode_request(handler);
	}
	if (error != 0)
		finish(master, TW_ISDU_IDLE, error);
}

void
tw_isdu_request(const TwMaster *master, TwOdRequest *request)
{
	const TwIsduHandler *handler = &master->isdu;
	guint8 flow = handler->count == 0 ? TW_FLOW_START : handler->count & TW_FLOW_COUNT_MASK;
	guint8 address = handler->address + handler->position;

	switch (handler->state) {
	case TW_ISDU_PAGE:
		if (handler->job->write)
			tw_od_write_page(request, address, handler->job->data[handler->position]);
		else
			request->mc = TW_MC_READ | TW_MC_PAGE | address;
		break;
	case TW_ISDU_REQUEST:
		request->mc = TW_MC_ISDU | flow;
		memcpy(request->od, handler->frame + handler->position, master->link.type.od);
		break;
	case TW_ISDU_WAIT:
	case TW_ISDU_RESPONSE:
		request->mc = TW_MC_READ | TW_MC_ISDU | flow;
		break;
	case TW_ISDU_ABORT:
		request->mc = MC_ABORT;
		break;
	case TW_ISDU_IDLE:
	case TW_ISDU_CLOSE:
		request->mc = TW_MC_READ | TW_MC_ISDU | TW_FLOW_IDLE_1;
		break;
	}
}

static void
take_page_octet(TwMaster *master, const guint8 *od)
{
	TwIsduHandler *handler = &master->isdu;
	if (!handler->job->write)
		handler->job->data[handler->position] = od[0];
	if (++handler->position < handler->length)
		return;
	handler->job->length = handler->length;
	finish(master, TW_ISDU_IDLE, 0);
}

static void
sent_piece(TwMaster *master)
{
	TwIsduHandler *handler = &master->isdu;
	handler->count++;
	handler->position += master->link.type.od;
	if (handler->position < handler->length)
		return;
	handler->state = TW_ISDU_WAIT;
	handler->position = 0;
	handler->count = 0;
	handler->deadline = master->now + ISDU_TIMEOUT;
}

/* @body is what stands between the length and CHKPDU. */
static void
end_response(TwMaster *master, gboolean failed, const guint8 *body, guint length)
{
	TwMasterIsdu *job = master->isdu.job;
	if (failed && length == 2) {
		guint16 error = tw_wire_get(body, 2);
		finish(master, TW_ISDU_CLOSE, error != 0 ? error : TW_APP_ERROR);
	} else if (failed || (job->write && length > 0)) {
		finish(master, TW_ISDU_ABORT, TW_ISDU_ERROR_ILLEGAL_SERVICE);
	} else {
		if (!job->write) {
			memcpy(job->data, body, length);
			job->length = length;
		}
		finish(master, TW_ISDU_CLOSE, 0);
	}
}

static void
take_piece(TwMaster *master, const guint8 *od)
{
	TwIsduHandler *handler = &master->isdu;
	const guint8 *frame = handler->frame;
	memcpy(handler->frame + handler->position, od, master->link.type.od);
	handler->state = TW_ISDU_RESPONSE;
	handler->position += master->link.type.od;
	handler->count++;

	guint service = frame[0] >> 4 ^ (handler->job->write ? 0 : SERVICE_READ);
	guint header = (frame[0] & 0x0F) == LENGTH_EXTENDED ? 2 : 1;
	if (handler->position < header)
		return;
	guint total = header == 2 ? frame[1] : frame[0] & 0x0F;
	if ((service != SERVICE_DONE && service != SERVICE_FAILED) || total <= header ||
	    total > header + TW_ISDU_MAX + 1) {
		finish(master, TW_ISDU_ABORT, TW_ISDU_ERROR_ILLEGAL_SERVICE);
		return;
	}
	if (handler->position < total)
		return;

	if (chkpdu(frame, total) != 0)
		finish(master, TW_ISDU_ABORT, TW_ISDU_ERROR_CHECKSUM);
	else
		end_response(master, service == SERVICE_FAILED, frame + header, total - header - 1);
}

void
tw_isdu_reply(TwMaster *master, const guint8 *od)
{
	TwIsduHandler *handler = &master->isdu;
	switch (handler->state) {
	case TW_ISDU_PAGE:
		take_page_octet(master, od);
		break;
	case TW_ISDU_REQUEST:
		sent_piece(master);
		break;
	case TW_ISDU_WAIT:
		if (od[0] != RESPONSE_BUSY)
			take_piece(master, od);
		else if (master->now >= handler->deadline)
			finish(master, TW_ISDU_ABORT, TW_ISDU_ERROR_TIMEOUT);
		break;
	case TW_ISDU_RESPONSE:
		take_piece(master, od);
		break;
	case TW_ISDU_IDLE:
	case TW_ISDU_CLOSE:
	case TW_ISDU_ABORT:
		handler->state = TW_ISDU_IDLE;
		break;
	}
}
