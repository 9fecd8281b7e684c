/* The device's parameters: where they are kept, and which reads and writes it accepts. */
#include "private.h"

static void
assign(guint8 *slot, const SimParameter *parameter, const guint8 *octets, guint length)
{
	length = MIN(length, parameter->length);
	slot[0] = parameter->access & SIM_ANY_LENGTH ? length : parameter->length;
	memset(slot + 1, 0, parameter->length);
	if (length > 0)
		memcpy(slot + 1, octets, length);
}

static void
place(SimDevice *device, SimAccess stored)
{
	Memory *memory = &device->memory;
	for (guint i = 0; i < device->description->n_parameters; i++) {
		const SimParameter *parameter = &device->description->parameters[i];
		if ((parameter->access & SIM_STORED) != stored)
			continue;
		memory->offsets[i] = memory->size;
		memory->size += 1 + parameter->length;
		memory->n_stored += stored != 0;
	}
}

void
sim_parameters_init(SimDevice *device)
{
	const SimDescription *description = device->description;
	Memory *memory = &device->memory;
	memory->offsets = g_new0(guint, description->n_parameters);
	place(device, SIM_STORED);
	memory->stored_size = memory->size;
	place(device, 0);

	memory->values = g_malloc0(3 * memory->size + 1);
	memory->factory = memory->values + memory->size;
	memory->before_download = memory->factory + memory->size;
	for (guint i = 0; i < description->n_parameters; i++) {
		const SimParameter *parameter = &description->parameters[i];
		assign(sim_parameters_slot(device, parameter), parameter, parameter->initial,
		       parameter->initial_length);
	}
	memcpy(memory->factory, memory->values, memory->size);
}

void
sim_parameters_clear(SimDevice *device)
{
	g_free(device->memory.values);
	g_free(device->memory.offsets);
}

const SimParameter *
sim_parameters_find(const SimDevice *device, guint16 index)
{
	for (guint i = 0; i < device->description->n_parameters; i++) {
		if (device->description->parameters[i].index == index)
			return &device->description->parameters[i];
	}
	return NULL;
}

guint8 *
sim_parameters_slot(const SimDevice *device, const SimParameter *parameter)
{
	const Memory *memory = &device->memory;
	return memory->values + memory->offsets[parameter - device->description->parameters];
}

static guint8 *
factory_slot(const SimDevice *device, const SimParameter *parameter)
{
	return sim_parameters_slot(device, parameter) - device->memory.values +
	       device->memory.factory;
}

const guint8 *
sim_device_get_parameter(const SimDevice *device, guint16 index)
{
	const SimParameter *parameter = sim_parameters_find(device, index);
	return parameter != NULL ? sim_parameters_slot(device, parameter) + 1 : NULL;
}

void
sim_device_set_parameter(SimDevice *device, guint16 index, const guint8 *octets, guint length)
{
	const SimParameter *parameter = sim_parameters_find(device, index);
	if (parameter != NULL)
		assign(sim_parameters_slot(device, parameter), parameter, octets, length);
}

guint
sim_parameters_locks(const SimDevice *device)
{
	const SimParameter *locks = sim_parameters_find(device, INDEX_ACCESS_LOCKS);
	return locks != NULL ? sim_parameters_slot(device, locks)[locks->length] : 0;
}

/* Finds the parameter, and for a subindex other than 0 its field. */
static guint16
look_up(const SimDevice *device,
	guint16 index,
	guint8 subindex,
	SimAccess access,
	const SimParameter **parameter,
	const SimField **field)
{
	const SimParameter *found = sim_parameters_find(device, index);
	if (found == NULL || index == INDEX_PAGE_2)
		return IDX_NOTAVAIL;
	*parameter = found;
	*field = NULL;
	if (subindex != 0) {
		for (guint i = 0; i < found->n_fields; i++) {
			if (found->fields[i].subindex == subindex)
				*field = &found->fields[i];
		}
		if (*field == NULL || (found->access & SIM_WHOLE_ONLY))
			return SUBIDX_NOTAVAIL;
	}
	return found->access & access ? 0 : IDX_NOT_ACCESSIBLE;
}

static void
refresh(SimDevice *device, const SimParameter *parameter, guint8 *slot)
{
	guint16 index = parameter->index;
	if (index == INDEX_PD_INPUT)
		assign(slot, parameter, device->pd.in, device->pd.in_length);
	else if (index == INDEX_PD_OUTPUT)
		assign(slot, parameter, device->pd.out, device->pd.out_length);
	else if (index == INDEX_ERROR_COUNT || index == INDEX_DEVICE_STATUS ||
		 index == INDEX_DETAILED_STATUS)
		sim_events_describe(device, index, slot + 1, parameter->length);
}

guint16
sim_parameters_read(SimDevice *device, guint16 index, guint8 subindex, guint8 *data, guint *length)
{
	if (sim_storage_serves(device, index))
		return sim_storage_read(device, index, subindex, data, length);

	const SimParameter *parameter;
	const SimField *field;
	guint16 error = look_up(device, index, subindex, SIM_READ, &parameter, &field);
	if (error != 0)
		return error;
	guint8 *slot = sim_parameters_slot(device, parameter);
	refresh(device, parameter, slot);
	if (field != NULL) {
		*length = sim_field_extract(field, slot + 1, parameter->length, data);
	} else {
		*length = slot[0];
		memcpy(data, slot + 1, slot[0]);
	}
	return 0;
}

/* Some IODDs give a default outside their own range, and a backup must be able to restore it. */
static guint16
check_field(SimDevice *device,
	    const SimParameter *parameter,
	    const SimField *field,
	    const guint8 *value)
{
	if (!sim_field_is_number(field))
		return 0;
	double number = sim_field_get(field, value, parameter->length);
	if (number == sim_field_get(field, factory_slot(device, parameter) + 1, parameter->length))
		return 0;
	return sim_field_check(field, number);
}

static guint16
write_whole(SimDevice *device, const SimParameter *parameter, const guint8 *data, guint length)
{
	if (length > parameter->length)
		return VAL_LENOVRRUN;
	if (length < parameter->length && !(parameter->access & SIM_ANY_LENGTH))
		return VAL_LENUNDRUN;

	guint8 *slot = sim_parameters_slot(device, parameter);
	guint8 value[TW_ISDU_MAX] = {0};
	memcpy(value, data, length);
	for (guint i = 0; i < parameter->n_fields; i++) {
		const SimField *field = &parameter->fields[i];
		guint8 kept[TW_ISDU_MAX];
		guint16 error = field->read_only
				    ? sim_field_insert(field, value, parameter->length, kept,
						       sim_field_extract(field, slot + 1,
									 parameter->length, kept))
				    : check_field(device, parameter, field, value);
		if (error != 0)
			return error;
	}
	assign(slot, parameter, value, length);
	return 0;
}

static guint16
write_field(SimDevice *device,
	    const SimParameter *parameter,
	    const SimField *field,
	    const guint8 *data,
	    guint length)
{
	if (field->read_only)
		return IDX_NOT_ACCESSIBLE;
	guint8 *slot = sim_parameters_slot(device, parameter);
	guint8 value[TW_ISDU_MAX];
	memcpy(value, slot + 1, parameter->length);
	guint16 error = sim_field_insert(field, value, parameter->length, data, length);
	if (error == 0)
		error = check_field(device, parameter, field, value);
	if (error == 0)
		assign(slot, parameter, value, parameter->length);
	return error;
}

guint16
sim_parameters_write(SimDevice *device,
		     guint16 index,
		     guint8 subindex,
		     const guint8 *data,
		     guint length)
{
	if (sim_storage_serves(device, index))
		return sim_storage_write(device, index, subindex, data, length);
	if (subindex == 0 && length == 1 && device->memory.storage != STORAGE_DOWNLOAD &&
	    sim_events_trigger(device, index, data[0]))
		return 0;

	const SimParameter *parameter;
	const SimField *field;
	guint16 error = look_up(device, index, subindex, SIM_WRITE, &parameter, &field);
	if (error != 0)
		return error;
	if (index == INDEX_SYSTEM_COMMAND && length != 1)
		return length > 1 ? VAL_LENOVRRUN : VAL_LENUNDRUN;
	if (index == INDEX_SYSTEM_COMMAND)
		return sim_system_command(device, data[0]);
	if ((sim_parameters_locks(device) & LOCK_PARAMETERS) && index != INDEX_ACCESS_LOCKS &&
	    device->memory.storage != STORAGE_DOWNLOAD)
		return IDX_NOT_ACCESSIBLE;
	if (field != NULL)
		return write_field(device, parameter, field, data, length);
	return write_whole(device, parameter, data, length);
}
