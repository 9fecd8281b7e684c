#include "request.h"

#include "areas.h"
#include "identity.h"
#include "reply.h"

#include <string.h>

/* A write to the configuration, until it is stored. */
typedef struct {
	MbSession *session;
	MbRequest request;
	guint8 frame[MB_FRAME_MAX];
} Waiting;

static gssize
refuse(MbSession *session, const MbRequest *request, const GError *error, guint8 *reply)
{
	MbFace *face = session->face;

	mb_face_count(face, MB_COUNT_EXCEPTIONS, 1);
	mb_face_complain(face, "%s: exception %d to function %u: %s", session->peer, error->code,
			 request->function, error->message);
	return mb_reply_exception(face->replier, request, error->code, reply);
}

static void
read_registers(MbSession *session, const MbPlace *place, guint8 *values)
{
	MbFace *face = session->face;
	guint8 area[2 * MB_AREA_MAX] = {0};

	switch (place->area) {
	case MB_AREA_RESPONSE:
		memcpy(area, face->channel.response, sizeof face->channel.response);
		break;
	case MB_AREA_REQUEST:
		memcpy(area, face->channel.request, sizeof face->channel.request);
		break;
	case MB_AREA_DIAGNOSTICS:
		mb_diagnostics_read(face, place, area);
		break;
	case MB_AREA_COMPACT_INPUTS:
		mb_compact_inputs_read(face, place, area);
		break;
	case MB_AREA_COMPACT_OUTPUTS:
		mb_outputs_read(face, place, area);
		break;
	case MB_AREA_PORT:
		mb_port_inputs_read(face, place, area);
		mb_outputs_read(face, place, area);
		break;
	case MB_AREA_CONFIG:
		mb_config_read(face, place, area);
		if (mb_range_covers(place->range, 0, MB_CONFIG_PORTS))
			session->stale_layout = FALSE;
		break;
	}
	memcpy(values, area + 2 * place->range.first, 2 * place->range.count);
}

/* The rest of a request, once what it writes is written. */
static gssize
answer(MbSession *session, const MbRequest *request, guint8 *reply)
{
	MbFace *face = session->face;
	g_autoptr(GError) error = NULL;
	guint8 *pdu = reply + MB_HEADER;
	MbPlace place;

	if (request->function == MB_FC_ENCAPSULATED) {
		gsize length = mb_identity_read(face, request, pdu, &error);

		return length > 0 ? mb_reply_frame(request, length, reply)
				  : refuse(session, request, error, reply);
	}
	if (request->read.count == 0)
		return mb_reply_acknowledge(face->replier, request, reply);
	if (!mb_map_locate(&face->layout, request->read, FALSE, &place, &error))
		return refuse(session, request, error, reply);
	pdu[0] = request->function;
	pdu[1] = 2 * request->read.count;
	read_registers(session, &place, pdu + 2);
	return mb_reply_frame(request, 2 + pdu[1], reply);
}

static void
on_stored(const GError *error, gpointer data)
{
	g_autofree Waiting *waiting = data;
	MbSession *session = waiting->session;
	guint8 reply[MB_FRAME_MAX];
	gssize length;

	if (session->resume == NULL)
		return;
	length = error != NULL ? refuse(session, &waiting->request, error, reply)
			       : answer(session, &waiting->request, reply);
	session->resume(reply, length, session->resume_data);
}

static gboolean
write_config(MbSession *session, const MbRequest *request, const MbPlace *place, GError **error)
{
	Waiting *waiting = g_new(Waiting, 1);

	waiting->session = session;
	memcpy(waiting->frame, request->frame, request->length);
	mb_request_parse(&waiting->request, waiting->frame, request->length, NULL);
	if (mb_config_write(session, place, request->values, on_stored, waiting, error))
		return TRUE;
	g_free(waiting);
	return FALSE;
}

static gssize
serve_write(MbSession *session, const MbRequest *request, guint8 *reply)
{
	const MbLayout *layout = &session->face->layout;
	gboolean reads = request->read.count > 0;
	g_autoptr(GError) error = NULL;
	MbPlace place;

	/* Function 23 must not write and then refuse its read. */
	if ((reads && !mb_map_locate(layout, request->read, FALSE, &place, &error)) ||
	    !mb_map_locate(layout, request->write, TRUE, &place, &error))
		return refuse(session, request, error, reply);
	if (place.area == MB_AREA_CONFIG)
		return write_config(session, request, &place, &error)
			   ? 0
			   : refuse(session, request, error, reply);
	if (place.area == MB_AREA_REQUEST) {
		mb_channel_write(session, &place, request->values);
		return answer(session, request, reply);
	}
	if (!mb_outputs_write(session, &place, request->values, &error))
		return refuse(session, request, error, reply);
	return reads ? answer(session, request, reply) : mb_reply_echo(request, reply);
}

gssize
mb_request_serve(MbSession *session, const guint8 *frame, gsize length, guint8 *reply)
{
	g_autoptr(GError) error = NULL;
	MbRequest request;

	mb_sessions_follow_settings(session->face);
	mb_session_hear(session);
	mb_face_count(session->face, MB_COUNT_REQUESTS, 1);
	if (!mb_request_parse(&request, frame, length, &error))
		return refuse(session, &request, error, reply);
	if (request.write.count > 0)
		return serve_write(session, &request, reply);
	return answer(session, &request, reply);
}
