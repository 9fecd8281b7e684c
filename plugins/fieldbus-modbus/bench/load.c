/* Load for a Modbus server: each client repeats one request as soon as it has the reply.
 * Prints the replies per second, or fails at the first that is not the one expected. */
#include <gio/gio.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/socket.h>

#define FRAME_MAX   260
#define HEADER	    7
#define CLIENTS_MAX 64
#define PATIENCE_MS 5000

static void
expect(gboolean condition, const char *problem)
{
	if (condition)
		return;
	g_printerr("%s\n", problem);
	exit(1);
}

static int
connect_to(const char *address, guint port)
{
	g_autoptr(GSocketAddress) server = g_inet_socket_address_new_from_string(address, port);
	struct sockaddr_storage native;
	int fd = socket(AF_INET, SOCK_STREAM, 0);

	expect(fd >= 0 && server != NULL &&
		   g_socket_address_to_native(server, &native, sizeof native, NULL) &&
		   connect(fd, (struct sockaddr *)&native, sizeof(struct sockaddr_in)) == 0,
	       "Cannot connect");
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
	return fd;
}

static gsize
build_request(const char *hex, guint8 *frame)
{
	gsize length = HEADER;

	for (; hex[0] != '\0' && hex[1] != '\0' && length < FRAME_MAX; hex += 2)
		frame[length++] = g_ascii_xdigit_value(hex[0]) << 4 | g_ascii_xdigit_value(hex[1]);
	frame[5] = length - HEADER + 1;
	frame[6] = 1;
	return length;
}

int
main(int argc, char **argv)
{
	struct pollfd clients[CLIENTS_MAX];
	guint8 request[FRAME_MAX] = {0};
	guint8 reply[FRAME_MAX];
	guint64 replies = 0;
	gint64 start, end, now;
	gssize length;
	guint count;

	expect(argc == 6, "Usage: modbus-load ADDRESS PORT CLIENTS SECONDS PDU-IN-HEX");
	count = g_ascii_strtoull(argv[3], NULL, 10);
	expect(count >= 1 && count <= CLIENTS_MAX, "There may be 1 to 64 clients");
	length = build_request(argv[5], request);
	for (guint i = 0; i < count; i++)
		clients[i] = (struct pollfd){
		    connect_to(argv[1], g_ascii_strtoull(argv[2], NULL, 10)), POLLIN};

	start = g_get_monotonic_time();
	end = start + g_ascii_strtod(argv[4], NULL) * G_USEC_PER_SEC;
	for (guint i = 0; i < count; i++)
		expect(send(clients[i].fd, request, length, 0) == length, "Cannot send");
	while ((now = g_get_monotonic_time()) < end) {
		expect(poll(clients, count, PATIENCE_MS) > 0, "No reply");
		for (guint i = 0; i < count; i++) {
			gssize got;

			if (clients[i].revents == 0)
				continue;
			got = recv(clients[i].fd, reply, sizeof reply, 0);
			expect(got > HEADER && got == HEADER - 1 + reply[5], "A broken reply");
			expect(reply[HEADER] == request[HEADER], "An exception");
			expect(send(clients[i].fd, request, length, 0) == length, "Cannot send");
			replies++;
		}
	}
	g_print("%.0f\n", (double)replies * G_USEC_PER_SEC / (double)MAX(now - start, 1));
	return 0;
}
