/* port[n]/datastorage: the backup as a blob, to export and import. */
#include "arguments.h"
#include "elements.h"

/* A multiple of 3, so that the Base64 of chunks can be joined, and of 4, so that it can be cut into
 * pieces of this many characters: the manuals' procedure does both. */
#define CHUNK_SIZE 240

/* An import in pieces. Clients may use a connection for each, so it belongs to the port. */
typedef struct {
	TwPort *port;
	GByteArray *received; /* NULL unless one is under way */
	gsize size;
} Stream;

static GBytes *
read_backup(TwPort *port)
{
	GBytes *backup = tw_port_get_backup(port);
	return backup != NULL ? backup : g_bytes_new_static("", 0);
}

static void
write_base64(GString *json, GBytes *bytes)
{
	g_autofree char *text =
	    g_base64_encode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
	tw_json_string(json, text);
}

static void
write_md5(GString *json, GBytes *bytes)
{
	g_autofree char *lower = g_compute_checksum_for_bytes(G_CHECKSUM_MD5, bytes);
	g_autofree char *upper = g_ascii_strup(lower, -1);
	tw_json_string(json, upper);
}

/* An empty @backup drops the present one. */
static void
import(TwCall *call, TwPort *port, GBytes *backup)
{
	tw_port_set_backup(port, tw_call_get_client(call),
			   g_bytes_get_size(backup) > 0 ? backup : NULL, tw_call_forward, call);
}

static TwCode
get_whole(GString *json, gpointer port)
{
	g_autoptr(GBytes) backup = read_backup(port);
	write_base64(json, backup);
	return TW_CODE_OK;
}

static void
set_whole(TwCall *call, JsonNode *value, gpointer port)
{
	g_autoptr(GBytes) backup = tw_base64_decode(json_node_get_string(value));
	if (backup == NULL)
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "data.newvalue must be Base64");
	else
		import(call, port, backup);
}

static TwCode
get_size(GString *json, gpointer port)
{
	g_autoptr(GBytes) backup = read_backup(port);
	tw_json_uint(json, g_bytes_get_size(backup));
	return TW_CODE_OK;
}

static TwCode
get_max_size(GString *json, gpointer port)
{
	tw_json_int(json, TW_BACKUP_MAX);
	return TW_CODE_OK;
}

static TwCode
get_chunk_size(GString *json, gpointer port)
{
	tw_json_int(json, CHUNK_SIZE);
	return TW_CODE_OK;
}

static void
get_piece(TwCall *call, JsonObject *arguments, gpointer port)
{
	gint64 position = 0;
	gint64 length = TW_BACKUP_MAX;
	if (!tw_argument_get_optional_int(call, arguments, "pos", 0, G_MAXINT32, &position) ||
	    !tw_argument_get_optional_int(call, arguments, "length", 0, G_MAXINT32, &length))
		return;
	g_autoptr(GBytes) backup = read_backup(port);
	gint64 size = g_bytes_get_size(backup);
	position = MIN(position, size);
	g_autoptr(GBytes) piece =
	    g_bytes_new_from_bytes(backup, position, MIN(length, size - position));

	g_autoptr(GString) json = g_string_new("{");
	tw_json_key(json, "data");
	write_base64(json, piece);
	tw_json_key(json, "md5");
	write_md5(json, piece);
	tw_json_end_object(json);
	tw_call_reply(call, TW_CODE_OK, json->str);
}

static void
get_md5(TwCall *call, JsonObject *arguments, gpointer port)
{
	g_autoptr(GBytes) backup = read_backup(port);
	g_autoptr(GString) json = g_string_new(NULL);
	write_md5(json, backup);
	tw_call_reply_member(call, "md5", json->str);
}

static void
clear(TwCall *call, JsonObject *arguments, gpointer port)
{
	tw_port_set_backup(port, tw_call_get_client(call), NULL, tw_call_forward, call);
}

static void
finish_stream(TwCall *call, Stream *stream)
{
	g_autoptr(GBytes) backup = g_byte_array_free_to_bytes(g_steal_pointer(&stream->received));
	import(call, stream->port, backup);
}

static void
start_stream(TwCall *call, JsonObject *arguments, gpointer data)
{
	Stream *stream = data;
	gint64 size;
	if (!tw_argument_get_int(call, arguments, "size", 0, TW_BACKUP_MAX, &size))
		return;
	g_clear_pointer(&stream->received, g_byte_array_unref);
	stream->received = g_byte_array_new();
	stream->size = size;
	if (size == 0)
		finish_stream(call, stream);
	else
		tw_call_reply(call, TW_CODE_OK, NULL);
}

static void
continue_stream(TwCall *call, JsonObject *arguments, gpointer data)
{
	Stream *stream = data;
	if (stream->received == NULL) {
		tw_call_fail(call, TW_CODE_BAD_REQUEST, "call start_stream_set first");
		return;
	}
	const char *text = tw_json_get_string(tw_json_member(arguments, "value"));
	g_autoptr(GBytes) piece = text != NULL ? tw_base64_decode(text) : NULL;
	gsize missing = stream->size - stream->received->len;
	if (piece == NULL || g_bytes_get_size(piece) > missing) {
		/* the pieces after a bad one would land in the wrong place */
		g_clear_pointer(&stream->received, g_byte_array_unref);
		tw_call_fail(
		    call, TW_CODE_BAD_REQUEST,
		    "data.value must be the Base64 of at most the %zu octets still missing; "
		    "start again",
		    missing);
		return;
	}
	g_byte_array_append(stream->received, g_bytes_get_data(piece, NULL),
			    g_bytes_get_size(piece));
	if (stream->received->len < stream->size)
		tw_call_reply(call, TW_CODE_BLOCK_UNFINISHED, NULL);
	else
		finish_stream(call, stream);
}

static void
stream_free(gpointer data)
{
	Stream *stream = data;
	g_clear_pointer(&stream->received, g_byte_array_unref);
	g_free(stream);
}

void
tw_element_add_datastorage(TwElement *parent, TwPort *port)
{
	static const TwElementSpec blob =
	    TW_VALUE(BLOB, get_whole, .profiles = "blob", .set = set_whole);
	static const TwElementSpec start = TW_SERVICE(start_stream);
	static const TwElementSpec next = TW_SERVICE(continue_stream);
	static const TwElementRow rows[] = {
	    {"size", TW_VALUE(INTEGER, get_size)},
	    {"maxsize", TW_VALUE(INTEGER, get_max_size)},
	    {"chunksize", TW_VALUE(INTEGER, get_chunk_size)},
	    {"getblobdata", TW_SERVICE(get_piece, .flags = TW_ELEMENT_READS)},
	    {"getmd5", TW_SERVICE(get_md5, .flags = TW_ELEMENT_READS)},
	    {"clear", TW_SERVICE(clear)},
	    {NULL},
	};
	TwElement *element = tw_element_add(parent, "datastorage", &blob, port);
	tw_element_add_rows(element, rows, port);

	Stream *stream = g_new0(Stream, 1);
	stream->port = port;
	tw_element_add(element, "start_stream_set", &start, stream)->free_data = stream_free;
	tw_element_add(element, "stream_set", &next, stream);
}
