#include "side-link.h"

static gboolean
is_own(const Options *options, const Endpoint *broker)
{
	for (guint i = 0; i < options->brokers->len; i++) {
		const Endpoint *own = options->brokers->pdata[i];
		if (g_ascii_strcasecmp(own->url, broker->url) == 0)
			return TRUE;
	}
	return FALSE;
}

Link *
side_link_new(TwInstance *instance,
	      const Options *options,
	      const Endpoint *broker,
	      const char *purpose,
	      LinkSetup setup)
{
	g_autofree char *name =
	    g_strconcat(tw_instance_get_name(instance), " (", purpose, ")", NULL);
	g_autofree char *client_id = g_strconcat(options->login.client_id, "-", purpose, NULL);
	g_autoptr(GPtrArray) named = g_ptr_array_new_with_free_func((GDestroyNotify)endpoint_free);
	Login login = options->login;
	if (broker != NULL)
		g_ptr_array_add(named, endpoint_copy(broker));
	if (broker != NULL && !is_own(options, broker)) {
		login = (Login){.keep_alive_s = login.keep_alive_s};
		setup.judge = tw_instance_get_core(instance);
	}
	login.client_id = client_id;
	setup.name = name;
	setup.login = &login;
	setup.brokers = broker != NULL ? named : options->brokers;
	return link_new(&setup);
}
