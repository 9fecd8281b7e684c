#include "wire.h"

#define T_WU (80 * TW_US)

/* Xorshift: GLib's generators lock or allocate. */
static guint
draw(SimWire *wire, guint below)
{
	wire->random ^= wire->random << 13;
	wire->random ^= wire->random >> 17;
	wire->random ^= wire->random << 5;
	return (wire->random >> 8) % below;
}

static gboolean
strikes(SimWire *wire, const SimFault *fault)
{
	gboolean hit = fault->damage != SIM_DAMAGE_NONE &&
		       wire->damaged_in_a_row < fault->damage_in_a_row &&
		       draw(wire, fault->damage_one_in) == 0;
	wire->damaged_in_a_row = hit ? wire->damaged_in_a_row + 1 : 0;
	return hit;
}

/* Hits one octet, and returns FALSE if the receiving UART notices. One wrong bit is a parity error.
 * Two pass the UART, and are always within what the checksum detects. */
static gboolean
damage(SimWire *wire, SimDamage kind, guint8 *octets, guint8 *length)
{
	guint position = draw(wire, *length);
	if (kind == SIM_DAMAGE_OCTETS) {
		--*length;
		memmove(octets + position, octets + position + 1, *length - position);
		return *length > 0;
	}
	guint bit = draw(wire, 8);
	octets[position] ^= 1 << bit | 1 << (bit + 1 + draw(wire, 7)) % 8;
	return draw(wire, 2) == 0;
}

void
sim_wire_wake_up(SimWire *wire, SimDevice *device, gint64 now)
{
	if (device != NULL)
		sim_device_wake_up(device, now);
	wire->result = TW_PHY_DONE;
	wire->length = 0;
	wire->ends = now + T_WU;
	wire->uncollected = FALSE;
}

void
sim_wire_send(SimWire *wire,
	      SimDevice *device,
	      const SimFault *fault,
	      const TwPhyMessage *message,
	      gint64 now)
{
	gboolean collides = wire->length > 0 && now < wire->ends;
	if (device != NULL && wire->uncollected)
		sim_device_lose_reply(device);
	wire->result = TW_PHY_FAILED;
	wire->length = 0;
	wire->uncollected = FALSE;
	wire->ends = now + sim_wire_time(message->rate, message->length, message->reply_length);
	if (device == NULL || collides)
		return;

	gboolean hit = strikes(wire, fault);
	gboolean hits_reply = hit && draw(wire, 2) == 0;
	TwPhyMessage damaged;
	if (hit && !hits_reply) {
		damaged = *message;
		message = &damaged;
		if (!damage(wire, fault->damage, damaged.octets, &damaged.length))
			return;
	}
	wire->length = sim_device_exchange(device, message->rate, message->octets, message->length,
					   wire->reply, now);
	if (wire->length == 0)
		return;
	wire->uncollected = TRUE;
	if (hits_reply) {
		sim_device_lose_reply(device);
		if (!damage(wire, fault->damage, wire->reply, &wire->length))
			return;
	}
	wire->result = TW_PHY_DONE;
}

TwPhyResult
sim_wire_receive(SimWire *wire, TwPhyReply *reply, gint64 now)
{
	if (now < wire->ends) {
		reply->ask_at = wire->ends;
		return TW_PHY_PENDING;
	}
	memcpy(reply->octets, wire->reply, wire->length);
	reply->length = wire->length;
	reply->time = wire->ends;
	wire->uncollected = FALSE;
	return wire->result;
}
