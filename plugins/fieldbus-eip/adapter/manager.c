#include "manager.h"
#include "class1.h"
#include "report.h"
#include "session.h"

#define LAST_ATTRIBUTE 8
#define TIMEOUT_SIZE   2 /* priority and tick, ticks: they concern only the request */

typedef struct {
	CipCall *call;
	EipAdapter *adapter;
	EipCallFunc func;
	CipDone done;
	gpointer done_data;
	gboolean running;
	gboolean answered;
} Turn;

static void
serve_turns(EipAdapter *adapter)
{
	Turn *turn;
	while ((turn = g_queue_peek_head(&adapter->turns)) != NULL && !turn->running) {
		if (turn->answered) {
			g_free(g_queue_pop_head(&adapter->turns));
			continue;
		}
		if (turn->func == NULL)
			return;
		EipCallFunc func = turn->func;
		turn->func = NULL;
		turn->running = TRUE;
		/* What has just timed out must not stand in the way. */
		eip_connections_reap(adapter);
		if (turn->call->origin->session->closed)
			cip_call_finish(turn->call, CIP_CONNECTION_LOST);
		else
			func(turn->call);
		turn->running = FALSE;
	}
}

static void
on_turn_answered(const GByteArray *reply, gpointer data)
{
	Turn *turn = data;
	turn->done(reply, turn->done_data);
	turn->answered = TRUE;
	serve_turns(turn->adapter);
}

void
eip_manager_take_turn(CipCall *call, EipCallFunc func)
{
	Turn *turn = g_new(Turn, 1);
	*turn = (Turn){call, call->adapter, func, call->done, call->done_data};
	call->done = on_turn_answered;
	call->done_data = turn;
	g_queue_push_tail(&call->adapter->turns, turn);
	serve_turns(call->adapter);
}

void
eip_manager_stop(EipAdapter *adapter)
{
	/* That cancels the commit, which ends the turn and so all that wait behind it. */
	if (adapter->opening != NULL)
		g_clear_pointer(adapter->opening, tw_client_free);
}

static void
configure(CipCall *call)
{
	EipAdapter *adapter = call->adapter;
	TwClient *client = call->origin->session->client;
	EipRefusal refusal;
	EipVerdict verdict = adapter->profile->judge(adapter->device, client, call->target.instance,
						     call->data, call->length, &refusal);
	if (verdict == EIP_CONFIGURATION_REFUSED)
		cip_call_finish(call, refusal.status);
	else if (verdict == EIP_CONFIGURATION_IGNORED)
		cip_call_finish(call, CIP_OBJECT_STATE_CONFLICT);
	else if (eip_io_summarize(adapter).connections > 0)
		cip_call_finish(call, verdict == EIP_CONFIGURATION_IN_FORCE
					  ? CIP_OK
					  : CIP_OBJECT_STATE_CONFLICT);
	else
		adapter->profile->configure(adapter->device, client, call->data,
					    cip_call_finish_result, call);
}

void
eip_manager_configure(CipCall *call)
{
	eip_manager_take_turn(call, configure);
}

/* Only the triad counts: some scanners send another path than they opened with. */
static void
forward_close(CipCall *call)
{
	EipAdapter *adapter = call->adapter;
	EipReader reader = {.at = call->data, .left = call->length};
	eip_take(&reader, TIMEOUT_SIZE);
	const guint8 *triad = eip_take(&reader, EIP_TRIAD_SIZE);
	eip_count(adapter, EIP_COUNT_CLOSES);
	if (triad == NULL) {
		eip_count(adapter, EIP_COUNT_CLOSES_MALFORMED);
		cip_call_finish(call, CIP_NOT_ENOUGH_DATA);
		return;
	}

	EipConnection *connection = eip_connections_find_triad(adapter, triad);
	CipStatus status = CIP_OK;
	if (connection == NULL) {
		status = CIP_CONNECTION_FAILURE;
		cip_call_put_status(call, CIP_CM_NOT_FOUND);
	} else if (connection->peer != call->origin->session->peer) {
		status = CIP_PRIVILEGE_VIOLATION;
	} else {
		eip_connection_close(connection, EIP_CLOSED);
	}
	if (status != CIP_OK)
		eip_count(adapter, EIP_COUNT_CLOSES_REFUSED);
	g_byte_array_append(call->reply, triad, EIP_TRIAD_SIZE);
	eip_put16(call->reply, 0);
	cip_call_finish(call, status);
}

static void
unconnected_send(CipCall *call)
{
	EipReader reader = {.at = call->data, .left = call->length};
	eip_take(&reader, TIMEOUT_SIZE);
	gsize length = eip_take16(&reader);
	const guint8 *request = eip_take(&reader, length + length % 2);
	guint8 route_words = eip_take8(&reader);
	eip_take8(&reader);
	const guint8 *route = eip_take(&reader, 2 * route_words);

	CipPath path;
	guint16 error;
	if (reader.overrun || length == 0 || call->depth > 0)
		error = CIP_CM_SEND_PARAMETER;
	else if (!cip_path_parse(route, 2 * route_words, &path) || path.n_targets > 0)
		error = CIP_CM_SEGMENT;
	else
		error = path.route_error;
	if (error == 0) {
		cip_route_embedded(call, request, length, call->room, cip_call_forward, call);
		return;
	}
	cip_call_put_status(call, error);
	eip_put16(call->reply, route_words);
	cip_call_finish(call, CIP_CONNECTION_FAILURE);
}

static gboolean
serve(CipCall *call)
{
	switch (call->service) {
	case CIP_FORWARD_OPEN:
	case CIP_LARGE_FORWARD_OPEN:
		eip_manager_take_turn(call, eip_forward_open);
		return TRUE;
	case CIP_FORWARD_CLOSE:
		forward_close(call);
		return TRUE;
	case CIP_UNCONNECTED_SEND:
		unconnected_send(call);
		return TRUE;
	}
	return FALSE;
}

static CipStatus
get(CipCall *call, guint32 attribute)
{
	if (attribute == 0 || attribute > LAST_ATTRIBUTE)
		return CIP_ATTRIBUTE_NOT_SUPPORTED;
	eip_put16(call->reply, eip_get_count(call->adapter, EIP_COUNT_OPENS + attribute - 1));
	return CIP_OK;
}

const CipClass cip_connection_manager_class = {
    .code = CIP_CLASS_CONNECTION_MANAGER,
    .revision = 1,
    .last_attribute = LAST_ATTRIBUTE,
    .get = get,
    .serve = serve,
};
