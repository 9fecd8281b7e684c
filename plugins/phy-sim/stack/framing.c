/* M-sequence types, the checksum and time on the wire. */
#include "private.h"

#define CHECKSUM_SEED 0x52
#define OCTET_BITS    11
#define RESPONSE_BITS 1 /* tA: the quickest that a device may be */

static const guint8 od_lengths[] = {1, 2, 8, 32};

guint8
sim_checksum(const guint8 *octets, guint length, guint position)
{
	guint d = CHECKSUM_SEED ^ (octets[position] & 0x3F);
	for (guint i = 0; i < length; i++)
		d ^= octets[i];

	guint8 sum = __builtin_parity(d & 0xAA) << 5 | __builtin_parity(d & 0x55) << 4;
	for (guint pair = 0; pair < 4; pair++)
		sum |= __builtin_parity(d & 3 << 2 * pair) << pair;
	return sum;
}

gint64
sim_wire_time(TwRate rate, guint length, guint reply_length)
{
	return tw_rate_duration(rate, (length + reply_length) * OCTET_BITS + RESPONSE_BITS);
}

Framing
sim_framing_startup(void)
{
	return (Framing){.type = 0, .od = 1};
}

Framing
sim_framing_preoperate(const SimDescription *description)
{
	guint code = description->capability >> 4 & 3;
	return (Framing){.type = code != 0, .od = od_lengths[code]};
}

gboolean
sim_framing_operate(const SimDescription *description, guint8 revision, Framing *framing)
{
	guint code = description->capability >> 1 & 7;
	guint in = (description->pdin_bits + 7) / 8;
	guint out = (description->pdout_bits + 7) / 8;
	gboolean legacy = revision == TW_REVISION_1_0;
	gboolean is_long = in > 2 || out > 2;

	if (in + out == 0) {
		*framing = (Framing){.type = code != 0, .od = od_lengths[code & 3]};
		return code < 2 || (code > 5 && !legacy);
	}
	if (legacy ? in + out > 2 : code == 0 && is_long) {
		*framing = (Framing){.type = 1, .od = 2, .interleaved = TRUE};
		return TRUE;
	}
	*framing = (Framing){.type = 2, .od = legacy ? 1 : od_lengths[code & 3], in, out};
	return legacy || code == 0 || code > 4 || (code == 4 && is_long);
}

gboolean
sim_description_can_operate(const SimDescription *description)
{
	Framing framing;
	return description->pdin_bits <= 8 * TW_PD_MAX &&
	       description->pdout_bits <= 8 * TW_PD_MAX &&
	       sim_framing_operate(description, description->revision, &framing);
}
