#include "map.h"

#define RESPONSE	0
#define DIAGNOSTICS	30
#define COMPACT_INPUTS	197
#define REQUEST		500
#define COMPACT_OUTPUTS 599
#define CONFIG		8998
#define PORT_STEP	1000

/* To the group of ports 5 to 8. For the outputs this is by analogy, and unverified. */
#define GROUP_STEP 100

#define READ_ONLY G_MAXUINT

typedef struct {
	MbArea area;
	guint slot;
	MbRange extent;
	guint writable; /* from this offset on */
} Area;

/* The only area that can hold @address. */
static Area
nearest_area(const MbLayout *layout, guint address)
{
	guint block = MB_GROUP_SLOTS * layout->length / 2;
	gboolean two_groups = layout->slots > MB_GROUP_SLOTS;
	guint group;

	if (address >= CONFIG)
		return (Area){MB_AREA_CONFIG,
			      0,
			      {CONFIG, MB_CONFIG_PORTS + MB_CONFIG_SIZE * layout->slots},
			      0};
	if (address >= PORT_STEP) {
		guint number = MIN(address / PORT_STEP, layout->slots);

		return (Area){MB_AREA_PORT,
			      number - 1,
			      {number * PORT_STEP, number > 0 ? MB_AREA_MAX : 0},
			      MB_PORT_OUTPUTS};
	}
	if (address >= COMPACT_OUTPUTS) {
		group = two_groups && address >= COMPACT_OUTPUTS + GROUP_STEP;
		return (Area){MB_AREA_COMPACT_OUTPUTS,
			      group * MB_GROUP_SLOTS,
			      {COMPACT_OUTPUTS + group * GROUP_STEP, 1 + block},
			      0};
	}
	if (address >= REQUEST)
		return (Area){MB_AREA_REQUEST, 0, {REQUEST, MB_CHANNEL_SIZE}, 0};
	if (address >= COMPACT_INPUTS) {
		group = two_groups && address >= COMPACT_INPUTS + GROUP_STEP;
		return (Area){MB_AREA_COMPACT_INPUTS,
			      group * MB_GROUP_SLOTS,
			      {COMPACT_INPUTS + group * GROUP_STEP, MB_COMPACT_INPUTS + block},
			      READ_ONLY};
	}
	if (address >= DIAGNOSTICS)
		return (Area){MB_AREA_DIAGNOSTICS,
			      0,
			      {DIAGNOSTICS, MB_DIAGNOSTICS_SIZE * layout->slots},
			      READ_ONLY};
	return (Area){MB_AREA_RESPONSE, 0, {RESPONSE, MB_CHANNEL_SIZE}, READ_ONLY};
}

gboolean
mb_map_locate(const MbLayout *layout, MbRange range, gboolean write, MbPlace *place, GError **error)
{
	Area area = nearest_area(layout, range.first);
	guint base = area.extent.first;

	if (!mb_range_covers(area.extent, range.first, 1))
		return mb_refuse(error, MB_REFUSED_ADDRESS, "there is no register %u", range.first);
	if (!mb_range_covers(area.extent, range.first, range.count))
		return mb_refuse(error, MB_REFUSED_ADDRESS,
				 "registers %u to %u run past their area's end at %u", range.first,
				 range.first + range.count - 1, base + area.extent.count - 1);
	if (write && range.first - base < area.writable)
		return mb_refuse(error, MB_REFUSED_ADDRESS, "register %u is read-only",
				 range.first);
	*place = (MbPlace){area.area, area.slot, base, {range.first - base, range.count}};
	return TRUE;
}
