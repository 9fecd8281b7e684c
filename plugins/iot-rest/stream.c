/* A Connection dressed as the GIO streams that libsoup wants. */
#include "connection.h"

/* The source that waits for the connection */

typedef struct {
	GSource source;
	Connection *connection;
	GIOCondition condition;
} ReadySource;

static gboolean
ready_prepare(GSource *source, gint *timeout)
{
	ReadySource *self = (ReadySource *)source;

	*timeout = -1;
	return self->condition == G_IO_IN && connection_has_buffered(self->connection);
}

static gboolean
ready_dispatch(GSource *source, GSourceFunc callback, gpointer data)
{
	return G_SOURCE_CONTINUE;
}

static void
ready_finalize(GSource *source)
{
	connection_unref(((ReadySource *)source)->connection);
}

static GSource *
create_source(gpointer stream, Connection *connection, GIOCondition condition, GCancellable *cancel)
{
	static GSourceFuncs funcs = {
	    .prepare = ready_prepare,
	    .dispatch = ready_dispatch,
	    .finalize = ready_finalize,
	};
	g_autoptr(GSource) ready = g_source_new(&funcs, sizeof(ReadySource));
	GSource *source = g_pollable_source_new_full(stream, NULL, cancel);

	((ReadySource *)ready)->connection = connection_ref(connection);
	((ReadySource *)ready)->condition = condition;
	g_source_add_unix_fd(ready, g_socket_get_fd(connection->socket),
			     condition | G_IO_HUP | G_IO_ERR);
	g_source_add_child_source(source, ready);
	return source;
}

/* Input */

G_DECLARE_FINAL_TYPE(TwRestInput, tw_rest_input, TW, REST_INPUT, GInputStream)

struct _TwRestInput {
	GInputStream parent;
	Connection *connection;
};

static gssize
input_read_now(GPollableInputStream *stream, void *buffer, gsize room, GError **error)
{
	return connection_read(((TwRestInput *)stream)->connection, buffer, room, error);
}

static gssize
input_read(GInputStream *stream, void *buffer, gsize room, GCancellable *cancel, GError **error)
{
	return connection_read(((TwRestInput *)stream)->connection, buffer, room, error);
}

static gboolean
input_is_readable(GPollableInputStream *stream)
{
	Connection *connection = ((TwRestInput *)stream)->connection;

	return connection_has_buffered(connection) ||
	       g_socket_condition_check(connection->socket, G_IO_IN) != 0;
}

static GSource *
input_create_source(GPollableInputStream *stream, GCancellable *cancel)
{
	return create_source(stream, ((TwRestInput *)stream)->connection, G_IO_IN, cancel);
}

static void
input_pollable_init(GPollableInputStreamInterface *iface)
{
	iface->is_readable = input_is_readable;
	iface->create_source = input_create_source;
	iface->read_nonblocking = input_read_now;
}

G_DEFINE_TYPE_WITH_CODE(TwRestInput,
			tw_rest_input,
			G_TYPE_INPUT_STREAM,
			G_IMPLEMENT_INTERFACE(G_TYPE_POLLABLE_INPUT_STREAM, input_pollable_init))

static void
input_finalize(GObject *object)
{
	connection_unref(TW_REST_INPUT(object)->connection);
	G_OBJECT_CLASS(tw_rest_input_parent_class)->finalize(object);
}

static void
tw_rest_input_class_init(TwRestInputClass *class)
{
	G_OBJECT_CLASS(class)->finalize = input_finalize;
	G_INPUT_STREAM_CLASS(class)->read_fn = input_read;
}

static void
tw_rest_input_init(TwRestInput *self)
{
}

/* Output */

G_DECLARE_FINAL_TYPE(TwRestOutput, tw_rest_output, TW, REST_OUTPUT, GOutputStream)

struct _TwRestOutput {
	GOutputStream parent;
	Connection *connection;
};

static gssize
output_write_now(GPollableOutputStream *stream, const void *octets, gsize length, GError **error)
{
	return connection_write(((TwRestOutput *)stream)->connection, octets, length, error);
}

static gssize
output_write(GOutputStream *stream,
	     const void *octets,
	     gsize length,
	     GCancellable *cancel,
	     GError **error)
{
	return connection_write(((TwRestOutput *)stream)->connection, octets, length, error);
}

static gboolean
output_is_writable(GPollableOutputStream *stream)
{
	return g_socket_condition_check(((TwRestOutput *)stream)->connection->socket, G_IO_OUT) !=
	       0;
}

static GSource *
output_create_source(GPollableOutputStream *stream, GCancellable *cancel)
{
	return create_source(stream, ((TwRestOutput *)stream)->connection, G_IO_OUT, cancel);
}

static void
output_pollable_init(GPollableOutputStreamInterface *iface)
{
	iface->is_writable = output_is_writable;
	iface->create_source = output_create_source;
	iface->write_nonblocking = output_write_now;
}

G_DEFINE_TYPE_WITH_CODE(TwRestOutput,
			tw_rest_output,
			G_TYPE_OUTPUT_STREAM,
			G_IMPLEMENT_INTERFACE(G_TYPE_POLLABLE_OUTPUT_STREAM, output_pollable_init))

static void
output_finalize(GObject *object)
{
	connection_unref(TW_REST_OUTPUT(object)->connection);
	G_OBJECT_CLASS(tw_rest_output_parent_class)->finalize(object);
}

static void
tw_rest_output_class_init(TwRestOutputClass *class)
{
	G_OBJECT_CLASS(class)->finalize = output_finalize;
	G_OUTPUT_STREAM_CLASS(class)->write_fn = output_write;
}

static void
tw_rest_output_init(TwRestOutput *self)
{
}

/* Both */

G_DECLARE_FINAL_TYPE(TwRestStream, tw_rest_stream, TW, REST_STREAM, GIOStream)

struct _TwRestStream {
	GIOStream parent;
	TwRestInput *input;
	TwRestOutput *output;
};

G_DEFINE_TYPE(TwRestStream, tw_rest_stream, G_TYPE_IO_STREAM)

static GInputStream *
stream_get_input(GIOStream *stream)
{
	return G_INPUT_STREAM(TW_REST_STREAM(stream)->input);
}

static GOutputStream *
stream_get_output(GIOStream *stream)
{
	return G_OUTPUT_STREAM(TW_REST_STREAM(stream)->output);
}

/* GIO's own would go through a pool thread, which might then be the one to finalise us. */
static void
stream_close_async(GIOStream *stream,
		   int priority,
		   GCancellable *cancel,
		   GAsyncReadyCallback callback,
		   gpointer data)
{
	g_autoptr(GTask) task = g_task_new(stream, NULL, callback, data);

	g_task_return_boolean(task, TRUE);
}

static void
stream_finalize(GObject *object)
{
	TwRestStream *self = TW_REST_STREAM(object);

	if (--self->input->connection->streams == 0)
		connection_close(self->input->connection);
	g_object_unref(self->input);
	g_object_unref(self->output);
	G_OBJECT_CLASS(tw_rest_stream_parent_class)->finalize(object);
}

static void
tw_rest_stream_class_init(TwRestStreamClass *class)
{
	G_OBJECT_CLASS(class)->finalize = stream_finalize;
	G_IO_STREAM_CLASS(class)->get_input_stream = stream_get_input;
	G_IO_STREAM_CLASS(class)->get_output_stream = stream_get_output;
	G_IO_STREAM_CLASS(class)->close_async = stream_close_async;
}

static void
tw_rest_stream_init(TwRestStream *self)
{
	self->input = g_object_new(tw_rest_input_get_type(), NULL);
	self->output = g_object_new(tw_rest_output_get_type(), NULL);
}

GIOStream *
connection_stream_new(Connection *connection)
{
	TwRestStream *self = g_object_new(tw_rest_stream_get_type(), NULL);

	self->input->connection = connection_ref(connection);
	self->output->connection = connection_ref(connection);
	connection->streams++;
	return G_IO_STREAM(self);
}
