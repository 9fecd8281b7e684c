/* The Message Router object, and its Multiple Service Packet. */
#include "report.h"
#include "router.h"

enum {
	ATTRIBUTE_CLASSES = 1,
	ATTRIBUTE_CONNECTIONS_AVAILABLE = 2,
	ATTRIBUTE_CONNECTIONS_ACTIVE = 3,
};

/* The requests run in order, and each may have to wait for a device. */
typedef struct {
	CipCall *call;
	guint count;
	guint started;
	guint answered;
	gboolean looping;
	CipStatus status;
} Batch;

static gsize
request_offset(const CipCall *call, guint count, guint i)
{
	return i < count ? eip_get16(call->data + 2 + 2 * i) : call->length;
}

static void run_batch(Batch *batch);

static void
on_answer(const GByteArray *reply, gpointer data)
{
	Batch *batch = data;
	GByteArray *out = batch->call->reply;
	eip_set16(out->data + CIP_REPLY_HEADER + 2 + 2 * batch->answered++,
		  out->len - CIP_REPLY_HEADER);
	g_byte_array_append(out, reply->data, reply->len);
	if (reply->data[2] != CIP_OK)
		batch->status = CIP_EMBEDDED_SERVICE_ERROR;
	if (!batch->looping)
		run_batch(batch);
}

static void
run_batch(Batch *batch)
{
	CipCall *call = batch->call;
	batch->looping = TRUE;
	while (batch->started < batch->count && call->reply->len <= call->room) {
		gsize from = request_offset(call, batch->count, batch->started++);
		gsize to = request_offset(call, batch->count, batch->started);
		cip_route_embedded(call, call->data + from, to - from, call->room, on_answer,
				   batch);
		if (batch->answered < batch->started) {
			batch->looping = FALSE;
			return;
		}
	}
	cip_call_finish(call, batch->status);
	g_free(batch);
}

static CipStatus
check_batch(const CipCall *call, guint count)
{
	gsize earliest = 2 + 2 * count;
	if (call->length < earliest)
		return CIP_NOT_ENOUGH_DATA;
	for (guint i = 0; i < count; i++) {
		gsize offset = request_offset(call, count, i);
		if (offset < earliest || offset >= call->length ||
		    call->data[offset] == CIP_MULTIPLE_SERVICE_PACKET)
			return CIP_INVALID_PARAMETER;
		earliest = offset + 1;
	}
	return CIP_OK;
}

static gboolean
serve(CipCall *call)
{
	if (call->service != CIP_MULTIPLE_SERVICE_PACKET)
		return FALSE;
	guint count = call->length >= 2 ? eip_get16(call->data) : 0;
	CipStatus status = check_batch(call, count);
	if (status != CIP_OK) {
		cip_call_finish(call, status);
		return TRUE;
	}

	Batch *batch = g_new0(Batch, 1);
	batch->call = call;
	batch->count = count;
	eip_put16(call->reply, count);
	eip_put_zeros(call->reply, 2 * count);
	run_batch(batch);
	return TRUE;
}

static void
put_classes(CipCall *call)
{
	gsize count_at = call->reply->len;
	eip_put16(call->reply, 0);
	for (guint code = 1; code <= G_MAXUINT8; code++) {
		if (cip_find_class(call->adapter, code) != NULL)
			eip_put16(call->reply, code);
	}
	eip_set16(call->reply->data + count_at, (call->reply->len - count_at) / 2 - 1);
}

static CipStatus
get(CipCall *call, guint32 attribute)
{
	switch (attribute) {
	case ATTRIBUTE_CLASSES:
		put_classes(call);
		return CIP_OK;
	case ATTRIBUTE_CONNECTIONS_AVAILABLE:
		eip_put16(call->reply, EIP_MAX_CONNECTIONS);
		return CIP_OK;
	case ATTRIBUTE_CONNECTIONS_ACTIVE:
		eip_put16(call->reply, eip_get_count(call->adapter, EIP_COUNT_CONNECTIONS));
		return CIP_OK;
	}
	return CIP_ATTRIBUTE_NOT_SUPPORTED;
}

const CipClass cip_message_router_class = {
    .code = CIP_CLASS_MESSAGE_ROUTER,
    .revision = 1,
    .last_attribute = ATTRIBUTE_CONNECTIONS_ACTIVE,
    .get = get,
    .serve = serve,
};
