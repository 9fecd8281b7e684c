#include "reply.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define EXCEPTION_BIT 0x80
#define ECHOED	      5 /* function, address, and value or quantity */

struct MbReplier {
	modbus_t *context;
	int ends[2]; /* libmodbus's, and ours */
};

MbReplier *
mb_replier_new(GError **error)
{
	g_autofree MbReplier *replier = g_new0(MbReplier, 1);

	/* It never connects, and so needs no address. */
	replier->context = modbus_new_tcp(NULL, 0);
	if (replier->context == NULL ||
	    socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, replier->ends) <
		0) {
		mb_refuse(error, MB_FAILED, "cannot set up libmodbus: %s", g_strerror(errno));
		modbus_free(replier->context);
		return NULL;
	}
	modbus_set_socket(replier->context, replier->ends[0]);
	/* It sleeps this long over a request that it finds bad. Ours are checked before. */
	modbus_set_response_timeout(replier->context, 0, 1);
	return g_steal_pointer(&replier);
}

void
mb_replier_free(MbReplier *replier)
{
	modbus_free(replier->context);
	close(replier->ends[0]);
	close(replier->ends[1]);
	g_free(replier);
}

static gssize
collect(MbReplier *replier, int sent, guint8 *reply)
{
	return sent <= 0 ? -1 : recv(replier->ends[1], reply, MB_FRAME_MAX, 0);
}

gssize
mb_reply_acknowledge(MbReplier *replier, const MbRequest *request, guint8 *reply)
{
	/* The write has been carried out: libmodbus gets a table to repeat it on. */
	guint16 scratch[MODBUS_MAX_WRITE_REGISTERS];
	modbus_mapping_t table = {
	    .start_registers = request->write.first,
	    .nb_registers = request->write.count,
	    .tab_registers = scratch,
	};

	return collect(replier,
		       modbus_reply(replier->context, request->frame, request->length, &table),
		       reply);
}

gssize
mb_reply_exception(MbReplier *replier, const MbRequest *request, guint exception, guint8 *reply)
{
	guint8 head[MB_HEADER + 1];

	/* libmodbus adds the bit, which would turn function 0x83 into a reply to a good read. */
	memcpy(head, request->frame, MB_HEADER);
	head[MB_HEADER] = request->function & ~EXCEPTION_BIT;
	return collect(replier, modbus_reply_exception(replier->context, head, exception), reply);
}

gssize
mb_reply_frame(const MbRequest *request, gsize pdu_length, guint8 *reply)
{
	memcpy(reply, request->frame, MB_HEADER);
	mb_put16(reply + 4, 1 + pdu_length);
	return MB_HEADER + pdu_length;
}

gssize
mb_reply_echo(const MbRequest *request, guint8 *reply)
{
	memcpy(reply + MB_HEADER, request->frame + MB_HEADER, ECHOED);
	return mb_reply_frame(request, ECHOED, reply);
}
