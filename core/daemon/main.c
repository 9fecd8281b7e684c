#include "daemon.h"

int
main(int argc, char **argv)
{
	return tw_private_daemon_main(argc, argv);
}
