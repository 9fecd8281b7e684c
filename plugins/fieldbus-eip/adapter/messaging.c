#include "messaging.h"
#include "connection.h"
#include "report.h"
#include "router.h"
#include "timer.h"

typedef struct {
	CipOrigin origin;
	guint8 header[EIP_HEADER_SIZE];
	/* Class 3. The connection may be gone by the time of the answer. */
	guint32 connection_id;
	guint16 count;
} Exchange;

static Exchange *
exchange_new(EipSession *session, const guint8 *header)
{
	Exchange *exchange = g_new0(Exchange, 1);
	exchange->origin.adapter = session->adapter;
	exchange->origin.session = eip_session_ref(session);
	memcpy(exchange->header, header, EIP_HEADER_SIZE);
	session->pending++;
	eip_count(session->adapter, EIP_COUNT_REQUESTS);
	return exchange;
}

static void
exchange_free(Exchange *exchange)
{
	exchange->origin.session->pending--;
	eip_session_unref(exchange->origin.session);
	g_free(exchange);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Exchange, exchange_free)

static GByteArray *
frame_new(const guint8 *header, guint items)
{
	GByteArray *frame = eip_frame_new_reply(header, EIP_STATUS_OK);
	eip_put_zeros(frame, 6); /* interface and timeout */
	eip_put16(frame, items);
	return frame;
}

static void
put_item(GByteArray *frame, guint16 type, gsize length)
{
	eip_put16(frame, type);
	eip_put16(frame, length);
}

static void
on_unconnected_reply(const GByteArray *reply, gpointer data)
{
	g_autoptr(Exchange) exchange = data;
	guint32 group = exchange->origin.group;
	g_autoptr(GByteArray) frame = frame_new(exchange->header, group != 0 ? 3 : 2);
	put_item(frame, EIP_ITEM_NULL, 0);
	put_item(frame, EIP_ITEM_UNCONNECTED_DATA, reply->len);
	g_byte_array_append(frame, reply->data, reply->len);
	if (group != 0) {
		put_item(frame, EIP_ITEM_SOCKADDR_T_O, EIP_SOCKADDR_SIZE);
		eip_put_sockaddr(frame, group, EIP_IO_PORT);
	}
	eip_count(exchange->origin.adapter, EIP_COUNT_REPLIES);
	eip_session_send(exchange->origin.session, frame);
}

static void
send_connected(EipConnection *connection,
	       const guint8 *header,
	       guint16 count,
	       const GByteArray *reply)
{
	g_autoptr(GByteArray) frame = frame_new(header, 2);
	put_item(frame, EIP_ITEM_CONNECTED_ADDRESS, 4);
	eip_put32(frame, connection->t_o_id);
	put_item(frame, EIP_ITEM_CONNECTED_DATA, EIP_COUNT_SIZE + reply->len);
	eip_put16(frame, count);
	g_byte_array_append(frame, reply->data, reply->len);
	eip_count(connection->adapter, EIP_COUNT_REPLIES);
	eip_session_send(connection->session, frame);
}

static void
on_connected_reply(const GByteArray *reply, gpointer data)
{
	g_autoptr(Exchange) exchange = data;
	EipConnection *connection =
	    eip_connections_find_id(exchange->origin.adapter, exchange->connection_id);
	if (connection == NULL)
		return;
	if (connection->count == exchange->count) {
		g_byte_array_set_size(connection->last_reply, 0);
		g_byte_array_append(connection->last_reply, reply->data, reply->len);
	}
	if (--connection->pending == 0)
		eip_timer_set(connection->timer, tw_now() + connection->timeout);
	send_connected(connection, exchange->header, exchange->count, reply);
}

static void
receive_connected(EipSession *session, const guint8 *header, EipItems *items)
{
	EipConnection *connection =
	    eip_connections_find_id(session->adapter, eip_take32(&items->address));
	if (connection == NULL || connection->kind != EIP_EXPLICIT ||
	    connection->session != session) {
		eip_count(session->adapter, EIP_COUNT_BAD_FRAMES);
		return;
	}

	guint16 count = eip_take16(&items->data);
	if (connection->heard && count == connection->count) {
		/* A retry. While there is no answer yet, the one to come serves both. */
		if (connection->pending == 0)
			eip_timer_set(connection->timer, tw_now() + connection->timeout);
		if (connection->last_reply->len > 0)
			send_connected(connection, header, count, connection->last_reply);
		return;
	}
	connection->heard = TRUE;
	connection->count = count;
	connection->pending++;
	g_byte_array_set_size(connection->last_reply, 0);
	/* A client that waits for us is not silent. */
	eip_timer_set(connection->timer, TW_NEVER);

	Exchange *exchange = exchange_new(session, header);
	exchange->connection_id = connection->o_t_id;
	exchange->count = count;
	cip_route(&exchange->origin, items->data.at, items->data.left, connection->reply_room,
		  on_connected_reply, exchange);
}

guint32
eip_messaging_receive(EipSession *session, const guint8 *header, const guint8 *data, gsize length)
{
	EipItems items;
	guint32 status = eip_items_parse(data, length, &items);
	if (status != EIP_STATUS_OK)
		return status;

	if (eip_get16(header + EIP_HEADER_COMMAND) == EIP_SEND_UNIT_DATA) {
		if (items.address_type != EIP_ITEM_CONNECTED_ADDRESS || items.address.left != 4 ||
		    items.data_type != EIP_ITEM_CONNECTED_DATA || items.data.left <= EIP_COUNT_SIZE)
			return EIP_STATUS_BAD_DATA;
		receive_connected(session, header, &items);
		return EIP_STATUS_OK;
	}

	if (items.address_type != EIP_ITEM_NULL || items.address.left != 0 ||
	    items.data_type != EIP_ITEM_UNCONNECTED_DATA || items.data.left == 0)
		return EIP_STATUS_BAD_DATA;
	Exchange *exchange = exchange_new(session, header);
	exchange->origin.input_port = items.input_port;
	cip_route(&exchange->origin, items.data.at, items.data.left, CIP_UNCONNECTED_MAX,
		  on_unconnected_reply, exchange);
	return EIP_STATUS_OK;
}
