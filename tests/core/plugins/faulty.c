/* A face that does not start, and that the build spoils further in one way at a time. */
#include <triwire/plugin.h>

#ifndef ABI
#define ABI TW_ABI_VERSION
#endif
#ifndef NAME
#define NAME "refuses"
#endif
#ifndef START
#define START refuse
#endif

#ifndef HIDE
G_GNUC_UNUSED static gpointer
refuse(TwInstance *instance, GError **error)
{
	g_set_error(error, TW_ERROR, TW_CODE_INTERNAL, "the flux is\ntoo low");
	return NULL;
}

const TwPlugin *
tw_plugin_describe(void)
{
	static const TwPlugin plugin = {
	    .abi_version = ABI,
	    .size = sizeof(TwPlugin),
	    .kind = TW_PLUGIN_FACE,
	    .name = NAME,
	    .start = START,
	    .stop = g_free,
	};
	return &plugin;
}
#endif
