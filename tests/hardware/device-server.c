/* One device of the simulator's stack, which answers each line of standard input with one line.
 * Its clock all but stands still, so a stalled test does not trip its watchdog.
 *
 * Usage: device-server RATE PDIN-OCTETS PDOUT-OCTETS CAPABILITY NEEDS-WAKE-UP */
#include "stack/device.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const SimParameter parameters[] = {
    {21, SIM_READ | SIM_ANY_LENGTH, 16, 4, (const guint8 *)"0042"},
    {64, SIM_READ | SIM_WRITE | SIM_ANY_LENGTH, TW_ISDU_MAX},
};

static void
print_hex(const guint8 *octets, guint length)
{
	for (guint i = 0; i < length; i++)
		printf("%02X", octets[i]);
}

/* "COMMAND NUMBER HEX" */
static void
serve(SimDevice *device, const char *line, gint64 now)
{
	g_auto(GStrv) words = g_strsplit(line, " ", 3);
	const char *command = words[0];
	guint number = strtoul(words[1], NULL, 10);
	guint8 octets[TW_MESSAGE_MAX] = {0};
	guint length = 0;
	for (const char *hex = words[2]; g_ascii_isxdigit(*hex) && length < sizeof(octets);
	     hex += 2)
		octets[length++] = g_ascii_xdigit_value(hex[0]) << 4 | g_ascii_xdigit_value(hex[1]);

	SimProcessData *pd = sim_device_get_process_data(device);
	guint8 reply[TW_MESSAGE_MAX];
	if (strcmp(command, "exchange") == 0) {
		print_hex(reply, sim_device_exchange(device, number, octets, length, reply, now));
	} else if (strcmp(command, "length") == 0) {
		printf("%u", sim_device_message_length(device, octets[0], octets[1]));
	} else if (strcmp(command, "wake") == 0) {
		sim_device_wake_up(device, now - 1);
	} else if (strcmp(command, "power") == 0) {
		sim_device_set_power(device, number);
	} else if (strcmp(command, "inputs") == 0) {
		memcpy(pd->in, octets, TW_PD_MAX);
	} else if (strcmp(command, "outputs") == 0 && pd->out_valid) {
		print_hex(pd->out, pd->out_length);
	}
	printf("\n");
	fflush(stdout);
}

int
main(int argc, char **argv)
{
	if (argc != 6)
		return EXIT_FAILURE;
	SimDescription description = {
	    .rate = strtoul(argv[1], NULL, 10),
	    .revision = TW_REVISION_1_1,
	    .pdin_bits = 8 * strtoul(argv[2], NULL, 10),
	    .pdout_bits = 8 * strtoul(argv[3], NULL, 10),
	    .capability = strtoul(argv[4], NULL, 10),
	    .needs_no_wake_up = argv[5][0] == '0',
	    .min_cycle_us = TW_CYCLE_MIN_US,
	    .vendor_id = 0xFFFF,
	    .device_id = 1,
	    .parameters = parameters,
	    .n_parameters = G_N_ELEMENTS(parameters),
	};
	g_autoptr(SimDevice) device = sim_device_new(&description);
	char line[256];
	for (gint64 now = 1; fgets(line, sizeof(line), stdin) != NULL; now++)
		serve(device, line, now);
	return EXIT_SUCCESS;
}
