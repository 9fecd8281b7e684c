/* The baseline: libsoup as it comes, answering everything with one fixed reply. */
#include <libsoup/soup.h>

static void
handle(SoupServer *server,
       SoupServerMessage *message,
       const char *path,
       GHashTable *query,
       gpointer data)
{
	static const char reply[] = "{\"cid\":-1,\"data\":{\"value\":\"03C9\"},\"code\":200}";

	soup_server_message_set_status(message, SOUP_STATUS_OK, NULL);
	soup_server_message_set_response(message, "application/json", SOUP_MEMORY_STATIC, reply,
					 strlen(reply));
}

int
main(int argc, char **argv)
{
	g_autoptr(SoupServer) server = soup_server_new(NULL, NULL);
	g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
	g_autoptr(GSocketAddress) address = NULL;
	g_autoptr(GError) error = NULL;

	if (argc == 3)
		address =
		    g_inet_socket_address_new_from_string(argv[1], strtoul(argv[2], NULL, 10));
	if (address == NULL) {
		g_printerr("Usage: %s ADDRESS PORT\n", argv[0]);
		return 2;
	}
	soup_server_add_handler(server, NULL, handle, NULL, NULL);
	if (!soup_server_listen(server, address, 0, &error)) {
		g_printerr("%s\n", error->message);
		return 1;
	}
	g_print("ready\n");
	g_main_loop_run(loop);
	return 0;
}
