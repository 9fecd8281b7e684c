/* The benchmark's load and its baselines.
 *
 *   eip-load ask ADDRESS CLIENTS SECONDS   prints the explicit requests answered in a second
 *   eip-load echo ADDRESS                  sends every frame back, and so does no work at all
 *   eip-load tick ADDRESS PORT PRIORITY    sends a datagram each millisecond from a bare loop
 */
#include <arpa/inet.h>
#include <err.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#define TCP_PORT	     44818
#define MAX_CLIENTS	     64
#define HEADER		     24
#define HANDLE		     4
#define ENCAPSULATION_STATUS 8
#define GENERAL_STATUS	     42
#define INPUT_PACKET	     52

static struct sockaddr_in
endpoint(const char *address, long port)
{
	struct sockaddr_in name = {.sin_family = AF_INET, .sin_port = htons(port)};
	if (inet_pton(AF_INET, address, &name.sin_addr) != 1)
		errx(1, "%s is no IPv4 address", address);
	return name;
}

static double
seconds(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

static void
put(int fd, const uint8_t *octets, ssize_t length)
{
	if (send(fd, octets, length, MSG_NOSIGNAL) != length)
		err(1, "send");
}

/* Returns the length of a frame that tells of no error. */
static ssize_t
get(int fd, uint8_t *frame, size_t room)
{
	ssize_t length = 0;
	while (length < HEADER || length < HEADER + frame[2]) {
		ssize_t got = recv(fd, frame + length, room - length, 0);
		if (got <= 0)
			errx(1, "the adapter closed the connection");
		length += got;
	}
	if (frame[ENCAPSULATION_STATUS] != 0)
		errx(1, "encapsulation status %u", frame[ENCAPSULATION_STATUS]);
	return length;
}

static void
ask(struct sockaddr_in name, long clients, double span)
{
	static const uint8_t registration[HEADER + 4] = {0x65, 0, 4, [HEADER] = 1};
	/* Get_Attribute_Single of the vendor ID */
	uint8_t request[] = {0x6F, 0, 24,   [30] = 2, [36] = 0xB2, 0, 8,    0,
			     0x0E, 3, 0x20, 1,	      0x24,	   1, 0x30, 1};
	uint8_t handles[MAX_CLIENTS][4];
	uint8_t reply[512];
	struct pollfd fds[MAX_CLIENTS];
	if (clients < 1 || clients > MAX_CLIENTS)
		errx(1, "1 to %d clients", MAX_CLIENTS);
	for (long i = 0; i < clients; i++) {
		fds[i] = (struct pollfd){socket(AF_INET, SOCK_STREAM, 0), POLLIN, POLLIN};
		setsockopt(fds[i].fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
		if (connect(fds[i].fd, (struct sockaddr *)&name, sizeof name) != 0)
			err(1, "connect");
		put(fds[i].fd, registration, sizeof registration);
		get(fds[i].fd, reply, sizeof reply);
		memcpy(handles[i], reply + HANDLE, 4);
	}

	long answered = 0;
	double start = seconds();
	for (int first = 1; seconds() - start < span; first = 0) {
		if (!first && poll(fds, clients, 5000) <= 0)
			errx(1, "no answer");
		for (long i = 0; i < clients; i++) {
			if (fds[i].revents == 0)
				continue;
			if (!first && (get(fds[i].fd, reply, sizeof reply) <= GENERAL_STATUS ||
				       (reply[GENERAL_STATUS] != 0 &&
					memcmp(reply, request, 4) != 0))) /* not just the echo */
				errx(1, "the request failed");
			answered += !first;
			memcpy(request + HANDLE, handles[i], 4);
			put(fds[i].fd, request, sizeof request);
		}
	}
	printf("%.0f\n", answered / (seconds() - start));
}

static void
echo(struct sockaddr_in name)
{
	struct pollfd fds[1 + MAX_CLIENTS] = {{socket(AF_INET, SOCK_STREAM, 0), POLLIN}};
	nfds_t count = 1;
	if (bind(fds[0].fd, (struct sockaddr *)&name, sizeof name) != 0 ||
	    listen(fds[0].fd, MAX_CLIENTS) != 0)
		err(1, "listen");
	puts("ready");
	fflush(stdout);
	while (poll(fds, count, -1) > 0) {
		for (nfds_t i = count - 1; i > 0; i--) {
			uint8_t frame[512];
			if (fds[i].revents == 0)
				continue;
			ssize_t got = recv(fds[i].fd, frame, sizeof frame, 0);
			if (got <= 0 || send(fds[i].fd, frame, got, MSG_NOSIGNAL) != got) {
				close(fds[i].fd);
				fds[i] = fds[--count];
			}
		}
		if (fds[0].revents != 0 && count <= MAX_CLIENTS)
			fds[count++] = (struct pollfd){accept(fds[0].fd, NULL, NULL), POLLIN};
	}
}

static void
tick(struct sockaddr_in name, long priority)
{
	static const uint8_t packet[INPUT_PACKET];
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	int timer = timerfd_create(CLOCK_MONOTONIC, 0);
	uint64_t expirations;
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){priority});
	timerfd_settime(timer, 0, &(struct itimerspec){{0, 1000000}, {0, 1000000}}, NULL);
	while (read(timer, &expirations, sizeof expirations) > 0)
		sendto(fd, packet, sizeof packet, 0, (struct sockaddr *)&name, sizeof name);
}

int
main(int argc, char **argv)
{
	if (argc == 5 && strcmp(argv[1], "ask") == 0)
		ask(endpoint(argv[2], TCP_PORT), strtol(argv[3], NULL, 10), strtod(argv[4], NULL));
	else if (argc == 3 && strcmp(argv[1], "echo") == 0)
		echo(endpoint(argv[2], TCP_PORT));
	else if (argc == 5 && strcmp(argv[1], "tick") == 0)
		tick(endpoint(argv[2], strtol(argv[3], NULL, 10)), strtol(argv[4], NULL, 10));
	else
		errx(2, "ask ADDRESS CLIENTS SECONDS | echo ADDRESS | tick ADDRESS PORT PRIORITY");
	return 0;
}
