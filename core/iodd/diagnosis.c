/* Events and ISDU errors in words. */
#include "iodd/standard.h"

static const TwDiagnosis device_events[] = {
    {0x0000, TW_EVENT_NOTIFICATION, "No fault"},
    {0x1000, TW_EVENT_ERROR, "General fault"},
    {0x4000, TW_EVENT_ERROR, "Temperature fault"},
    {0x4210, TW_EVENT_WARNING, "Device temperature too high"},
    {0x4220, TW_EVENT_WARNING, "Device temperature too low"},
    {0x5000, TW_EVENT_ERROR, "Hardware fault"},
    {0x5010, TW_EVENT_ERROR, "A component has failed"},
    {0x5011, TW_EVENT_ERROR, "Stored data was lost"},
    {0x5012, TW_EVENT_WARNING, "The battery is low"},
    {0x5100, TW_EVENT_ERROR, "Power supply fault"},
    {0x5101, TW_EVENT_ERROR, "A fuse is open"},
    {0x5110, TW_EVENT_WARNING, "Supply voltage too high"},
    {0x5111, TW_EVENT_WARNING, "Supply voltage too low"},
    {0x5112, TW_EVENT_WARNING, "Fault in the second supply of a class B port"},
    {0x6000, TW_EVENT_ERROR, "Software fault"},
    {0x6320, TW_EVENT_ERROR, "A parameter is wrong"},
    {0x6321, TW_EVENT_ERROR, "A parameter is missing"},
    {0x7700, TW_EVENT_ERROR, "Broken wire to an attached device"},
    {0x7701, TW_EVENT_ERROR, "Broken wire to attached device 1"},
    {0x7702, TW_EVENT_ERROR, "Broken wire to attached device 2"},
    {0x7703, TW_EVENT_ERROR, "Broken wire to attached device 3"},
    {0x7704, TW_EVENT_ERROR, "Broken wire to attached device 4"},
    {0x7705, TW_EVENT_ERROR, "Broken wire to attached device 5"},
    {0x7706, TW_EVENT_ERROR, "Broken wire to attached device 6"},
    {0x7707, TW_EVENT_ERROR, "Broken wire to attached device 7"},
    {0x7708, TW_EVENT_ERROR, "Broken wire to attached device 8"},
    {0x7709, TW_EVENT_ERROR, "Broken wire to attached device 9"},
    {0x770A, TW_EVENT_ERROR, "Broken wire to attached device 10"},
    {0x770B, TW_EVENT_ERROR, "Broken wire to attached device 11"},
    {0x770C, TW_EVENT_ERROR, "Broken wire to attached device 12"},
    {0x770D, TW_EVENT_ERROR, "Broken wire to attached device 13"},
    {0x770E, TW_EVENT_ERROR, "Broken wire to attached device 14"},
    {0x770F, TW_EVENT_ERROR, "Broken wire to attached device 15"},
    {0x7710, TW_EVENT_ERROR, "Short circuit"},
    {0x7711, TW_EVENT_ERROR, "Short to ground"},
    {0x8C00, TW_EVENT_ERROR, "Fault in the application"},
    {0x8C01, TW_EVENT_WARNING, "The device is simulating"},
    {0x8C10, TW_EVENT_WARNING, "Process value above its range"},
    {0x8C20, TW_EVENT_ERROR, "Outside the measuring range"},
    {0x8C30, TW_EVENT_WARNING, "Process value below its range"},
    {0x8C40, TW_EVENT_WARNING, "Needs cleaning"},
    {0x8C41, TW_EVENT_WARNING, "Needs refilling"},
    {0x8C42, TW_EVENT_WARNING, "Worn parts need replacing"},
    {0xFF91, TW_EVENT_NOTIFICATION, "The device asks for a backup of its parameters"},
    {0},
};

static const TwDiagnosis port_events[] = {
    {0x1800, TW_EVENT_ERROR, "No device, or communication lost"},
    {0x1801, TW_EVENT_ERROR, "The device has unusable startup parameters"},
    {0x1802, TW_EVENT_ERROR, "Wrong vendor ID"},
    {0x1803, TW_EVENT_ERROR, "Wrong device ID"},
    {0x1804, TW_EVENT_ERROR, "Short circuit on C/Q"},
    {0x1805, TW_EVENT_ERROR, "The transceiver is too hot"},
    {0x1806, TW_EVENT_ERROR, "Short circuit on L+"},
    {0x1807, TW_EVENT_ERROR, "Too much current on L+"},
    {0x1808, TW_EVENT_ERROR, "Device events were lost"},
    {0x1809, TW_EVENT_ERROR, "The backup would exceed 2048 octets"},
    {0x180A, TW_EVENT_ERROR, "The backup belongs to another kind of device"},
    {0x180B, TW_EVENT_ERROR, "Data storage failed"},
    {0x180C, TW_EVENT_ERROR, "The backup could not be read from the device"},
    {0x180D, TW_EVENT_ERROR, "The backup could not be written to the device"},
    {0x180E, TW_EVENT_ERROR, "The class B supply is missing"},
    {0x180F, TW_EVENT_ERROR, "Short circuit on the class B supply"},
    {0x1810, TW_EVENT_ERROR, "Short circuit on I/Q"},
    {0x1811, TW_EVENT_ERROR, "Short circuit on the C/Q output"},
    {0x1812, TW_EVENT_ERROR, "Too much current on I/Q"},
    {0x1813, TW_EVENT_ERROR, "Too much current on the C/Q output"},
    {0x6000, TW_EVENT_ERROR, "The device cannot follow the cycle time"},
    {0x6001, TW_EVENT_ERROR, "Wrong IO-Link revision"},
    {0x6002, TW_EVENT_ERROR, "A batch of ISDUs failed"},
    {0xFF21, TW_EVENT_NOTIFICATION, "New device"},
    {0xFF22, TW_EVENT_NOTIFICATION, "Communication lost"},
    {0xFF23, TW_EVENT_NOTIFICATION, "The backup belongs to another kind of device"},
    {0xFF24, TW_EVENT_NOTIFICATION, "The backup is too large"},
    {0xFF25, TW_EVENT_NOTIFICATION, "The device has locked its data storage"},
    {0xFF26, TW_EVENT_NOTIFICATION, "The port status changed"},
    {0xFF27, TW_EVENT_NOTIFICATION, "The backup was read from the device"},
    {0xFF31, TW_EVENT_NOTIFICATION, "The device signalled an event wrongly"},
    {0},
};

static const TwDiagnosis isdu_errors[] = {
    {0x1000, 0, "Communication with the device failed"},
    {0x1100, 0, "The device did not answer in time"},
    {0x4004, 0, "The device has no ISDU channel"},
    {0x5600, 0, "The answer had a wrong checksum"},
    {0x5700, 0, "The answer was not a valid ISDU"},
    {0x8000, 0, "The device refused and gave no reason"},
    {0x8011, 0, "The device has no such index"},
    {0x8012, 0, "The device has no such subindex"},
    {0x8020, 0, "The device is busy"},
    {0x8021, 0, "The device is busy: it is being operated locally"},
    {0x8022, 0, "The device is busy: it is being controlled remotely"},
    {0x8023, 0, "The device denies access"},
    {0x8030, 0, "The value is not allowed"},
    {0x8031, 0, "The value is too high"},
    {0x8032, 0, "The value is too low"},
    {0x8033, 0, "The data is too long"},
    {0x8034, 0, "The data is too short"},
    {0x8035, 0, "The device does not know this command"},
    {0x8036, 0, "The command is not possible now"},
    {0x8040, 0, "The value conflicts with other parameters"},
    {0x8041, 0, "The parameters contradict each other"},
    {0x8082, 0, "The device is not ready"},
    {0},
};

static const TwDiagnosis *
find_in_table(const TwDiagnosis *table, guint16 code)
{
	while (table->name != NULL && table->code != code)
		table++;
	return table->name != NULL ? table : NULL;
}

static const TwDiagnosis *
find_in_list(const TwDiagnosis *const *list, guint16 code)
{
	while (*list != NULL && (*list)->code != code)
		list++;
	return *list;
}

const TwDiagnosis *
tw_standard_find_event(guint16 code)
{
	return find_in_table(device_events, code);
}

const TwDiagnosis *
tw_standard_find_error(guint16 code)
{
	return find_in_table(isdu_errors, code);
}

const TwDiagnosis *
tw_iodd_find_event(TwIodd *iodd, guint16 code)
{
	const TwDiagnosis *own = iodd != NULL ? find_in_list(iodd->events, code) : NULL;
	return own != NULL ? own : tw_standard_find_event(code);
}

static char *
describe(const TwDiagnosis *known, const char *kind, guint16 code)
{
	if (known != NULL && known->name[0] != '\0')
		return g_strdup(known->name);
	return g_strdup_printf("%s 0x%04X", kind, code);
}

char *
tw_iodd_describe_event(TwIodd *iodd, const TwEvent *event)
{
	if ((event->qualifier & TW_EVENT_FROM_MASTER) != 0)
		return describe(find_in_table(port_events, event->code), "Port event", event->code);
	return describe(tw_iodd_find_event(iodd, event->code), "Device event", event->code);
}

char *
tw_iodd_describe_error(TwIodd *iodd, guint16 error)
{
	const TwDiagnosis *own = iodd != NULL ? find_in_list(iodd->errors, error) : NULL;
	return describe(own != NULL ? own : tw_standard_find_error(error), "Device error", error);
}
