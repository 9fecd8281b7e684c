/* Shares out the on-request data. MasterCommands go first. Events and ISDUs take turns, and so do
 * the client's ISDUs and runs of data storage: none can starve another. */
#include "machines.h"

gboolean
tw_master_start_isdu(TwMaster *master, TwMasterIsdu *isdu)
{
	const TwMasterStatus *status = &master->status;
	if (!tw_master_has_device(master) || master->system.leaving || master->od.client != NULL)
		return FALSE;
	/* a rejected V1.0 device stays in STARTUP, which has only the page channel */
	if (status->state == TW_MASTER_REJECTED && status->revision == TW_REVISION_1_0 &&
	    !tw_page_serves(isdu, status->isdu_supported))
		return FALSE;
	master->od.client = isdu;
	return TRUE;
}

static void
end_client(TwMaster *master)
{
	TwMasterIsdu *isdu = g_steal_pointer(&master->od.client);
	if (isdu->error != 0 && !isdu->write)
		isdu->length = 0;
	if (master->hooks.isdu_done != NULL)
		master->hooks.isdu_done(isdu, master->data);
}

void
tw_od_cancel(TwMaster *master)
{
	master->isdu.state = TW_ISDU_IDLE;
	master->isdu.job = NULL;
	if (master->od.client == NULL)
		return;
	master->od.client->error = TW_ISDU_ERROR_COMMUNICATION;
	end_client(master);
}

void
tw_od_isdu_done(TwMaster *master, TwMasterIsdu *isdu)
{
	if (isdu == &master->storage.isdu) {
		master->od.client_turn = TRUE;
		tw_storage_continue(master);
		return;
	}
	master->od.client_turn = FALSE;
	if (isdu->write && isdu->error == 0)
		tw_system_recheck_soon(master);
	end_client(master);
}

/* A run of data storage keeps the channel to itself, so that it sees one set of parameters. */
static void
begin_next_isdu(TwMaster *master)
{
	TwStorage *storage = &master->storage;
	TwOnRequest *od = &master->od;
	if (master->isdu.state != TW_ISDU_IDLE || !tw_system_is_settled(master))
		return;

	gboolean client_first =
	    od->client != NULL && od->client_turn && master->system.state != TW_SM_DATA_STORAGE;
	if (storage->state == TW_DS_IDLE && storage->requested && master->now >= storage->run_at &&
	    master->system.state != TW_SM_PARKED && !client_first)
		tw_storage_begin(master);

	if (storage->state != TW_DS_IDLE)
		tw_isdu_begin(master, &storage->isdu);
	else if (od->client != NULL && tw_system_is_settled(master))
		tw_isdu_begin(master, od->client);
}

static gboolean
wants(const TwMaster *master, TwOdUser user)
{
	switch (user) {
	case TW_OD_OUTPUT_COMMAND:
		return tw_pd_wants_command(master);
	case TW_OD_SYSTEM:
		return tw_system_wants(master);
	case TW_OD_EVENT:
		return master->events.state != TW_EVENTS_IDLE;
	case TW_OD_ISDU:
		return master->isdu.state != TW_ISDU_IDLE;
	default:
		return FALSE;
	}
}

static TwOdUser
choose(const TwMaster *master)
{
	const TwOnRequest *od = &master->od;
	if (master->pd.revoke)
		return TW_OD_OUTPUT_COMMAND;
	if (od->unanswered && wants(master, od->user))
		return od->user;

	const TwOdUser order[] = {
	    TW_OD_OUTPUT_COMMAND,
	    TW_OD_SYSTEM,
	    od->isdu_turn ? TW_OD_ISDU : TW_OD_EVENT,
	    od->isdu_turn ? TW_OD_EVENT : TW_OD_ISDU,
	};
	for (guint i = 0; i < G_N_ELEMENTS(order); i++) {
		if (wants(master, order[i]))
			return order[i];
	}
	return TW_OD_IDLE;
}

void
tw_od_request(TwMaster *master, TwOdRequest *request)
{
	begin_next_isdu(master);
	master->od.user = choose(master);
	switch (master->od.user) {
	case TW_OD_OUTPUT_COMMAND:
		tw_pd_command_request(master, request);
		break;
	case TW_OD_SYSTEM:
		tw_system_request(master, request);
		break;
	case TW_OD_EVENT:
		tw_events_request(master, request);
		break;
	case TW_OD_ISDU:
		tw_isdu_request(master, request);
		break;
	case TW_OD_IDLE:
		request->mc = master->system.past_startup
				  ? TW_MC_READ | TW_MC_ISDU | TW_FLOW_IDLE_1
				  : TW_MC_READ | TW_MC_PAGE | TW_PAGE_MIN_CYCLE_TIME;
		break;
	}
}

void
tw_od_reply(TwMaster *master, const guint8 *od, guint8 cks)
{
	TwOdUser user = master->od.user;
	master->od.unanswered = FALSE;
	if (user != TW_OD_EVENT)
		tw_events_watch(master, cks);

	switch (user) {
	case TW_OD_OUTPUT_COMMAND:
		tw_pd_command_reply(master);
		break;
	case TW_OD_SYSTEM:
		tw_system_reply(master, od);
		break;
	case TW_OD_EVENT:
		master->od.isdu_turn = TRUE;
		tw_events_reply(master, od, cks);
		break;
	case TW_OD_ISDU:
		master->od.isdu_turn = FALSE;
		tw_isdu_reply(master, od);
		break;
	case TW_OD_IDLE:
		break;
	}
}

void
tw_od_failed(TwMaster *master)
{
	master->od.unanswered = TRUE;
	if (master->od.user == TW_OD_EVENT)
		tw_events_failed(master);
}
