/* port[n]/statistics: counts since the start, or since they were reset. */
#include "elements.h"

#define PORT_COUNTER(member)                                                                       \
	static TwCode get_##member(GString *json, gpointer port)                                   \
	{                                                                                          \
		TwPortImage image;                                                                 \
		tw_port_read(port, &image);                                                        \
		tw_json_uint(json, image.counters.member);                                         \
		return TW_CODE_OK;                                                                 \
	}

#define ISDU_COUNTER(member)                                                                       \
	static TwCode get_##member(GString *json, gpointer port)                                   \
	{                                                                                          \
		TwIsduCounters counters;                                                           \
		tw_port_read_isdu_counters(port, &counters);                                       \
		tw_json_uint(json, counters.member);                                               \
		return TW_CODE_OK;                                                                 \
	}

PORT_COUNTER(cycles)
PORT_COUNTER(retries)
PORT_COUNTER(lost_connections)
PORT_COUNTER(overruns)
ISDU_COUNTER(reads)
ISDU_COUNTER(writes)
ISDU_COUNTER(errors)
ISDU_COUNTER(timeouts)
ISDU_COUNTER(refused)
ISDU_COUNTER(last_us)
ISDU_COUNTER(max_us)
ISDU_COUNTER(total_us)

void
tw_element_add_statistics(TwElement *parent, TwPort *port)
{
	static const TwElementRow rows[] = {
	    {"cycles", TW_COUNTER(get_cycles)},
	    {"retries", TW_COUNTER(get_retries)},
	    {"lostconnections", TW_COUNTER(get_lost_connections)},
	    {"overruns", TW_COUNTER(get_overruns)},
	    {"isdureads", TW_COUNTER(get_reads)},
	    {"isduwrites", TW_COUNTER(get_writes)},
	    {"isduerrors", TW_COUNTER(get_errors)},
	    {"isdutimeouts", TW_COUNTER(get_timeouts)},
	    {"isdurefused", TW_COUNTER(get_refused)},
	    {"isdutime_last", TW_VALUE(INTEGER, get_last_us, .unit = "µs")},
	    {"isdutime_max", TW_VALUE(INTEGER, get_max_us, .unit = "µs")},
	    {"isdutime_total", TW_COUNTER(get_total_us, .unit = "µs")},
	    {NULL},
	};
	tw_element_add_rows(tw_element_add(parent, "statistics", NULL, NULL), rows, port);
}
