#include "open-request.h"
#include "identity.h"

#define MULTIPLIER_MAX 7

static void
parse_direction(EipReader *reader, gboolean large, EipDirection *direction)
{
	direction->rpi_us = eip_take32(reader);
	guint32 parameters = large ? eip_take32(reader) : eip_take16(reader);
	guint flags = large ? parameters >> 16 : parameters;
	direction->size = parameters & (large ? 0xFFFF : 0x01FF);
	direction->variable = flags >> 9 & 1;
	direction->priority = flags >> 10 & 3;
	direction->type = flags >> 13 & 3;
	direction->redundant = flags >> 15 & 1;
}

gboolean
eip_open_parse(const CipCall *call, EipOpenRequest *request, EipRefusal *refusal)
{
	EipReader reader = {.at = call->data, .left = call->length};
	gboolean large = call->service == CIP_LARGE_FORWARD_OPEN;
	*request = (EipOpenRequest){0};
	eip_take16(&reader); /* the timeout of the request itself */
	request->o_t.id = eip_take32(&reader);
	request->t_o.id = eip_take32(&reader);
	const guint8 *triad = eip_take(&reader, EIP_TRIAD_SIZE);
	if (triad != NULL)
		memcpy(request->triad, triad, EIP_TRIAD_SIZE);
	request->multiplier = eip_take32(&reader) & 0xFF;
	parse_direction(&reader, large, &request->o_t);
	parse_direction(&reader, large, &request->t_o);
	guint8 transport = eip_take8(&reader);
	request->server = transport >> 7;
	request->trigger = transport >> 4 & 7;
	request->transport_class = transport & 0x0F;
	gsize path_length = 2 * eip_take8(&reader);
	const guint8 *path = eip_take(&reader, path_length);

	if (reader.overrun)
		return eip_refuse_general(refusal, CIP_NOT_ENOUGH_DATA, "the request is cut short");
	if (reader.left > 0)
		return eip_refuse_general(refusal, CIP_TOO_MUCH_DATA,
					  "the request has %zu octets after its path", reader.left);
	if (!cip_path_parse(path, path_length, &request->path))
		return eip_refuse(
		    refusal, CIP_CM_SEGMENT,
		    "the connection path has a segment that is malformed or out of place");
	if (request->path.route_error != 0)
		return eip_refuse(refusal, request->path.route_error,
				  "the connection path leads on to another device");
	return TRUE;
}

gboolean
eip_open_check_key(const EipOpenRequest *request, const EipIdentity *identity, EipRefusal *refusal)
{
	const CipKey *key = &request->path.key;
	guint16 mismatch = eip_identity_match(identity, key);
	if (mismatch == 0)
		return TRUE;
	return eip_refuse(
	    refusal, mismatch,
	    "vendor %u, type %u, product %u, revision %u.%u requested; this is vendor "
	    "%u, type %u, product %u, revision %u.%u (see the keys 'emulate' and "
	    "'revision')",
	    key->vendor_id, key->device_type, key->product_code, key->major, key->minor,
	    identity->vendor_id, identity->device_type, identity->product_code, identity->major,
	    identity->minor);
}

gboolean
eip_open_check_transport(const EipOpenRequest *request, EipRefusal *refusal)
{
	gboolean cyclic = request->transport_class == 1;
	if (!cyclic && request->transport_class != 3)
		return eip_refuse(refusal, CIP_CM_TRANSPORT_CLASS,
				  "transport class %u requested, 1 or 3 expected",
				  request->transport_class);
	if (request->trigger > (cyclic ? EIP_TRIGGER_CHANGE_OF_STATE : EIP_TRIGGER_APPLICATION))
		return eip_refuse(refusal, CIP_CM_TRIGGER,
				  "trigger %u requested; choose cyclic or change of state",
				  request->trigger);
	if (!cyclic && !request->server)
		return eip_refuse(refusal, CIP_CM_DIRECTION, "class 3 needs the gateway as server");
	if (request->o_t.type != EIP_TYPE_POINT_TO_POINT)
		return eip_refuse(refusal, CIP_CM_O_T_TYPE,
				  "outputs and heartbeats must come point to point");
	if (request->t_o.type != EIP_TYPE_POINT_TO_POINT &&
	    !(cyclic && request->t_o.type == EIP_TYPE_MULTICAST))
		return eip_refuse(refusal, CIP_CM_T_O_TYPE,
				  "inputs must go point to point or, for class 1, by multicast");
	if (request->o_t.redundant)
		return eip_refuse(refusal, CIP_CM_REDUNDANT_OWNER,
				  "redundant owners are not served");
	if (request->multiplier > MULTIPLIER_MAX)
		return eip_refuse(refusal, CIP_CM_TIMEOUT_MULTIPLIER,
				  "timeout multiplier code %u requested, at most %u expected",
				  request->multiplier, MULTIPLIER_MAX);
	return TRUE;
}

static gboolean
check_message_size(const EipDirection *direction, guint16 status, EipRefusal *refusal)
{
	guint least = EIP_COUNT_SIZE + CIP_REPLY_HEADER;
	guint most = EIP_COUNT_SIZE + EIP_MESSAGE_MAX;
	if (direction->size >= least && direction->size <= most)
		return TRUE;
	eip_refuse(refusal, status, "message size %u requested, %u to %u expected", direction->size,
		   least, most);
	return eip_refusal_add(refusal, CLAMP(direction->size, least, most));
}

gboolean
eip_open_check_class3(const EipOpenRequest *request, EipRefusal *refusal)
{
	const CipTarget *target = request->path.targets;
	if (request->path.n_targets != 1 || target->class_code != CIP_CLASS_MESSAGE_ROUTER ||
	    target->instance != 1)
		return eip_refuse(refusal, CIP_CM_SEGMENT,
				  "a class 3 connection must lead to the Message Router");
	if (request->o_t.rpi_us == 0)
		return eip_refuse(refusal, CIP_CM_RPI, "an RPI of 0 would time out at once");
	return check_message_size(&request->o_t, CIP_CM_O_T_SIZE, refusal) &&
	       check_message_size(&request->t_o, CIP_CM_T_O_SIZE, refusal);
}

gboolean
eip_open_read_paths(const EipOpenRequest *request, EipIoRequest *io, EipRefusal *refusal)
{
	static const struct {
		const char *name;
		guint16 bad_path;
		guint16 bad_symbol;
	} roles[] = {
	    {"configuration", CIP_CM_CONFIGURATION_PATH, CIP_CM_CONFIGURATION_SYMBOL},
	    {"output", CIP_CM_CONSUMING_PATH, CIP_CM_CONSUMING_SYMBOL},
	    {"input", CIP_CM_PRODUCING_PATH, CIP_CM_PRODUCING_SYMBOL},
	};
	const CipPath *path = &request->path;
	/* Of the three, only the configuration may be left out. */
	guint first_role = path->n_targets < G_N_ELEMENTS(roles);
	guint32 instances[G_N_ELEMENTS(roles)] = {0};
	for (guint role = first_role; role < G_N_ELEMENTS(roles); role++) {
		const CipTarget *target = &path->targets[role - first_role];
		if (target->class_code != CIP_CLASS_ASSEMBLY || !target->has_instance)
			return eip_refuse(
			    refusal,
			    target->symbolic ? roles[role].bad_symbol : roles[role].bad_path,
			    "the connection path gives no %s assembly by number", roles[role].name);
		instances[role] = target->instance;
	}
	*io = (EipIoRequest){
	    .configuration_instance = instances[0],
	    .output_instance = instances[1],
	    .input_instance = instances[2],
	    .output_size = (gint)request->o_t.size - EIP_COUNT_SIZE - EIP_RUN_IDLE_SIZE,
	    .input_size = (gint)request->t_o.size - EIP_COUNT_SIZE,
	};
	return TRUE;
}

static gboolean
check_rpi(guint32 rpi_us, EipRefusal *refusal)
{
	return (rpi_us >= EIP_RPI_MIN_US && rpi_us <= EIP_RPI_MAX_US) ||
	       eip_refuse(refusal, CIP_CM_RPI, "RPI %u us requested, %u ms to %u ms expected",
			  rpi_us, EIP_RPI_MIN_US / 1000, EIP_RPI_MAX_US / 1000);
}

gboolean
eip_open_check_timing(const EipOpenRequest *request, EipRefusal *refusal)
{
	if (!check_rpi(request->o_t.rpi_us, refusal) || !check_rpi(request->t_o.rpi_us, refusal))
		return FALSE;
	if (request->path.inhibit_us > request->t_o.rpi_us)
		return eip_refuse(refusal, CIP_CM_INHIBIT_TIME,
				  "inhibit time %u us is longer than the RPI of %u us",
				  (guint)request->path.inhibit_us, request->t_o.rpi_us);
	return TRUE;
}

gint64
eip_open_get_timeout(const EipOpenRequest *request)
{
	return request->o_t.rpi_us * TW_US * (4 << request->multiplier);
}
