/* The baseline: the usual libmodbus server, with select(), modbus_receive() and modbus_reply() on
 * a plain table. It runs until it is killed. */
#include <errno.h>
#include <glib.h>
#include <modbus.h>
#include <sys/select.h>
#include <unistd.h>

static gboolean
serve(modbus_t *context, modbus_mapping_t *table, int fd)
{
	guint8 request[MODBUS_TCP_MAX_ADU_LENGTH];
	int length;

	modbus_set_socket(context, fd);
	length = modbus_receive(context, request);
	return length == 0 || (length > 0 && modbus_reply(context, request, length, table) >= 0);
}

int
main(int argc, char **argv)
{
	modbus_mapping_t *table;
	modbus_t *context;
	fd_set open;
	int listener;
	int highest;

	if (argc != 3) {
		g_printerr("Usage: %s ADDRESS PORT\n", argv[0]);
		return 2;
	}
	table = modbus_mapping_new(0, 0, 10000, 10000);
	context = modbus_new_tcp(argv[1], g_ascii_strtoll(argv[2], NULL, 10));
	listener = highest = modbus_tcp_listen(context, 64);
	if (listener < 0) {
		g_printerr("Cannot listen: %s\n", modbus_strerror(errno));
		return 1;
	}
	g_print("ready\n");
	FD_ZERO(&open);
	FD_SET(listener, &open);
	for (;;) {
		fd_set ready = open;

		if (select(highest + 1, &ready, NULL, NULL, NULL) < 0)
			return 1;
		for (int fd = 0; fd <= highest; fd++) {
			if (!FD_ISSET(fd, &ready))
				continue;
			if (fd == listener) {
				int client = modbus_tcp_accept(context, &listener);

				if (client < 0)
					return 1;
				FD_SET(client, &open);
				highest = MAX(highest, client);
			} else if (!serve(context, table, fd)) {
				close(fd);
				FD_CLR(fd, &open);
			}
		}
	}
}
