/* The ISDU channel: collects a request piece by piece, and hands out the response. */
#include "private.h"

enum {
	FLOW_START = 0x10,
	FLOW_IDLE_1 = 0x11,
	FLOW_IDLE_2 = 0x12,
	FLOW_ABORT = 0x1F,
};

/* I-Service, with the bit that makes each a read */
enum {
	SERVICE_INDEX_8 = 1,
	SERVICE_SUBINDEX = 2,
	SERVICE_INDEX_16 = 3,
	SERVICE_FAILED = 4,
	SERVICE_DONE = 5,
	SERVICE_READ = 8,
};

#define BUSY	   0x01
#define EXT_LENGTH 1

static guint8
xor_of(const guint8 *octets, guint length)
{
	guint8 sum = 0;
	for (guint i = 0; i < length; i++)
		sum ^= octets[i];
	return sum;
}

/* Moves on to the piece that a COUNT names. An unchanged count is a retry. */
static gboolean
follow_count(Isdu *isdu, guint8 flow, guint piece)
{
	if (flow == ((isdu->flow + 1) & 0x0F)) {
		isdu->flow = flow;
		isdu->offset += piece;
	}
	if (flow == isdu->flow && isdu->offset < ISDU_LONGEST)
		return TRUE;
	isdu->state = ISDU_IDLE;
	return FALSE;
}

static void
respond(Isdu *isdu, guint8 service, const guint8 *data, guint length)
{
	guint header = length + 2 > 15 ? 2 : 1;
	guint total = header + length + 1;
	isdu->octets[0] = service << 4 | (header == 2 ? EXT_LENGTH : total);
	isdu->octets[1] = total;
	memcpy(isdu->octets + header, data, length);
	isdu->octets[total - 1] = xor_of(isdu->octets, total - 1) ^ (isdu->bad_chkpdu ? 0xFF : 0);
	isdu->length = total;
	isdu->state = ISDU_RESPONSE;
}

/* A request that is malformed gets "no service". */
static void
serve(SimDevice *device)
{
	Isdu *isdu = &device->isdu;
	const guint8 *request = isdu->octets;
	guint reads = request[0] >> 4 & SERVICE_READ;
	guint form = request[0] >> 4 & ~SERVICE_READ;
	guint header = (request[0] & 0x0F) == EXT_LENGTH ? 2 : 1;
	guint total = header == 2 ? request[1] : request[0] & 0x0F;

	/* The form's number is also how many octets address the object. */
	isdu->state = ISDU_IDLE;
	if (form < SERVICE_INDEX_8 || form > SERVICE_INDEX_16 || total < header + form + 1 ||
	    total > MIN(isdu->length, ISDU_LONGEST) || (header == 2 && total < 17) ||
	    xor_of(request, total) != 0)
		return;
	const guint8 *address = request + header;
	guint16 index = form == SERVICE_INDEX_16 ? address[0] << 8 | address[1] : address[0];
	guint8 subindex = form == SERVICE_INDEX_8 ? 0 : address[form - 1];
	guint written = total - header - form - 1;
	if (reads && written > 0)
		return;

	guint8 data[TW_ISDU_MAX];
	guint length = 0;
	guint16 error =
	    reads ? sim_parameters_read(device, index, subindex, data, &length)
		  : sim_parameters_write(device, index, subindex, address + form, written);
	if (error != 0) {
		length = 2;
		sim_put_integer(data, length, error);
	}
	respond(isdu, reads | (error != 0 ? SERVICE_FAILED : SERVICE_DONE), data, length);
}

static void
end_service(SimDevice *device)
{
	device->isdu.state = ISDU_IDLE;
	sim_device_finish_reset(device);
}

void
sim_isdu_read(SimDevice *device, guint8 flow, guint8 *od, guint length, gint64 now)
{
	Isdu *isdu = &device->isdu;
	if (flow == FLOW_IDLE_1 || flow == FLOW_IDLE_2) {
		if (isdu->state == ISDU_RESPONSE && isdu->offset + length >= isdu->length)
			end_service(device);
		return;
	}
	if (flow == FLOW_ABORT) {
		end_service(device);
		return;
	}
	if (flow == FLOW_START && isdu->state == ISDU_REQUEST) {
		if (now - isdu->requested < isdu->delay) {
			od[0] = BUSY;
			return;
		}
		serve(device);
	}
	if (isdu->state != ISDU_RESPONSE)
		return;

	if (flow == FLOW_START) {
		isdu->flow = FLOW_START;
		isdu->offset = 0;
	}
	if (follow_count(isdu, flow, length) && isdu->offset < isdu->length)
		memcpy(od, isdu->octets + isdu->offset, MIN(length, isdu->length - isdu->offset));
}

void
sim_isdu_write(SimDevice *device, guint8 flow, const guint8 *od, guint length, gint64 now)
{
	Isdu *isdu = &device->isdu;
	if (flow == FLOW_START || flow == FLOW_ABORT)
		end_service(device);
	if (flow == FLOW_START && device->state >= SIM_STATE_PREOPERATE) {
		isdu->state = ISDU_REQUEST;
		isdu->flow = FLOW_START;
		isdu->offset = 0;
	}
	if (isdu->state != ISDU_REQUEST || !follow_count(isdu, flow, length))
		return;
	memcpy(isdu->octets + isdu->offset, od, length);
	isdu->length = isdu->offset + length;
	isdu->requested = now;
}

void
sim_device_set_isdu_faults(SimDevice *device, gint64 delay, gboolean bad_chkpdu)
{
	device->isdu.delay = delay;
	device->isdu.bad_chkpdu = bad_chkpdu;
}
