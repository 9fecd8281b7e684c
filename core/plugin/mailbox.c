#include "mailbox.h"

struct TwMailbox {
	GSource source;
	GMutex lock;
	GArray *posts;
};

typedef struct {
	TwWorkerFunc func;
	gpointer data;
} Post;

static gboolean
dispatch(GSource *source, GSourceFunc func, gpointer data)
{
	TwMailbox *mailbox = (TwMailbox *)source;
	gsize count = 0;
	g_mutex_lock(&mailbox->lock);
	g_autofree Post *posts = g_array_steal(mailbox->posts, &count);
	g_source_set_ready_time(source, -1);
	g_mutex_unlock(&mailbox->lock);
	for (gsize i = 0; i < count; i++)
		posts[i].func(posts[i].data);
	return G_SOURCE_CONTINUE;
}

static void
finalize(GSource *source)
{
	TwMailbox *mailbox = (TwMailbox *)source;
	g_array_unref(mailbox->posts);
	g_mutex_clear(&mailbox->lock);
}

TwMailbox *
tw_mailbox_new(GMainContext *context)
{
	static GSourceFuncs funcs = {.dispatch = dispatch, .finalize = finalize};
	TwMailbox *mailbox = (TwMailbox *)g_source_new(&funcs, sizeof(TwMailbox));
	g_mutex_init(&mailbox->lock);
	mailbox->posts = g_array_new(FALSE, FALSE, sizeof(Post));
	g_source_attach(&mailbox->source, context);
	return mailbox;
}

void
tw_mailbox_post(TwMailbox *mailbox, TwWorkerFunc func, gpointer data)
{
	Post post = {func, data};
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mailbox->lock);
	g_array_append_val(mailbox->posts, post);
	g_source_set_ready_time(&mailbox->source, 0);
}

void
tw_mailbox_free(TwMailbox *mailbox)
{
	g_source_destroy(&mailbox->source);
	g_source_unref(&mailbox->source);
}
