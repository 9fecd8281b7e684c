/* System commands. Those of a vendor or a profile are accepted and do nothing. */
#include "private.h"

enum {
	PARAM_UPLOAD_START = 0x01,
	PARAM_DOWNLOAD_START = 0x03,
	PARAM_DOWNLOAD_END = 0x04,
	PARAM_DOWNLOAD_STORE = 0x05,
	PARAM_BREAK = 0x06,
	DEVICE_RESET = 0x80,
	APPLICATION_RESET = 0x81,
	RESTORE_FACTORY_SETTINGS = 0x82,
	BACK_TO_BOX = 0x83,
};

static gboolean
is_supported(const SimDevice *device, guint8 command)
{
	/* An IODD does not list the commands of block parameterization. */
	if (command >= PARAM_UPLOAD_START && command <= PARAM_BREAK)
		return device->description->revision != TW_REVISION_1_0;
	const SimParameter *commands = sim_parameters_find(device, INDEX_SYSTEM_COMMAND);
	if (commands != NULL && commands->n_fields > 0 && commands->fields[0].n_ranges > 0)
		return sim_field_check(&commands->fields[0], command) == 0;
	return command >= DEVICE_RESET && command <= BACK_TO_BOX;
}

static void
restore_defaults(SimDevice *device, gboolean tags_too)
{
	Memory *memory = &device->memory;
	for (guint i = 0; i < device->description->n_parameters; i++) {
		const SimParameter *parameter = &device->description->parameters[i];
		gboolean is_tag =
		    parameter->index >= INDEX_FIRST_TAG && parameter->index <= INDEX_LAST_TAG;
		if ((parameter->access & SIM_WRITE) && (tags_too || !is_tag))
			memcpy(memory->values + memory->offsets[i],
			       memory->factory + memory->offsets[i], 1 + parameter->length);
	}
}

guint16
sim_system_command(SimDevice *device, guint8 command)
{
	if (!is_supported(device, command))
		return FUNC_NOTAVAIL;
	if (command <= PARAM_BREAK && device->memory.storage != STORAGE_INACTIVE)
		return SERV_NOTAVAIL_DEVCTRL;

	switch (command) {
	case PARAM_DOWNLOAD_START:
		sim_storage_begin_download(device);
		break;
	case PARAM_DOWNLOAD_END:
	case PARAM_BREAK:
		sim_storage_end_transfer(device, command == PARAM_DOWNLOAD_END);
		break;
	case PARAM_DOWNLOAD_STORE:
		sim_storage_end_transfer(device, TRUE);
		sim_storage_request_upload(device);
		break;
	case DEVICE_RESET:
		device->reset = RESET_RESTART;
		break;
	case APPLICATION_RESET:
		restore_defaults(device, FALSE);
		sim_storage_request_upload(device);
		break;
	case RESTORE_FACTORY_SETTINGS:
	case BACK_TO_BOX:
		sim_storage_end_transfer(device, TRUE);
		restore_defaults(device, TRUE);
		device->memory.upload_flag = FALSE;
		if (command == BACK_TO_BOX)
			device->reset = RESET_UNTIL_POWER_CYCLE;
		break;
	default:
		break;
	}
	return 0;
}
