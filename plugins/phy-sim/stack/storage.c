/* Data storage: index 3, and downloads that take effect whole or not at all.
 *
 * Where the stored parameters are too many for the Index_List, the device does as real ones do: it
 * lists a few opaque blocks that hold them all. */
#include "private.h"

#define LIST_ENTRIES	  70
#define ENTRY_HEADER	  4 /* what the master stores with each object */
#define MASTER_CAPACITY	  2048
#define FIRST_BLOCK_INDEX 0xFF00 /* reserved, so no IODD uses it */
#define DS_UPLOAD_REQ	  0xFF91
#define UPLOAD_FLAG	  0x80

enum {
	DS_COMMAND = 1,
	STATE_PROPERTY,
	DATA_STORAGE_SIZE,
	PARAMETER_CHECKSUM,
	INDEX_LIST,
};

enum {
	DS_UPLOAD_START = 1,
	DS_UPLOAD_END,
	DS_DOWNLOAD_START,
	DS_DOWNLOAD_END,
	DS_BREAK,
};

static guint
size_as_parameters(const Memory *memory)
{
	return memory->stored_size + (ENTRY_HEADER - 1) * memory->n_stored;
}

static guint
count_blocks(const Memory *memory)
{
	if (memory->n_stored <= LIST_ENTRIES && size_as_parameters(memory) <= MASTER_CAPACITY)
		return 0;
	return MIN((memory->stored_size + TW_ISDU_MAX - 1) / TW_ISDU_MAX, LIST_ENTRIES);
}

static guint8 *
find_block(Memory *memory, guint16 index, guint *length)
{
	guint offset = (index - FIRST_BLOCK_INDEX) * TW_ISDU_MAX;
	*length = MIN(memory->stored_size - offset, TW_ISDU_MAX);
	return memory->values + offset;
}

/* FNV-1a. The master only compares it. */
static guint32
checksum(const Memory *memory)
{
	guint32 hash = 0x811C9DC5;
	for (guint i = 0; i < memory->stored_size; i++)
		hash = (hash ^ memory->values[i]) * 0x01000193;
	return hash;
}

static guint
write_list(const SimDevice *device, guint8 *list)
{
	guint blocks = count_blocks(&device->memory);
	guint count = 0;
	for (; count < blocks; count++)
		sim_put_integer(list + 3 * count, 3, (FIRST_BLOCK_INDEX + count) << 8);
	for (guint i = 0; blocks == 0 && i < device->description->n_parameters; i++) {
		const SimParameter *parameter = &device->description->parameters[i];
		if (parameter->access & SIM_STORED)
			sim_put_integer(list + 3 * count++, 3, parameter->index << 8);
	}
	sim_put_integer(list + 3 * count, 2, 0);
	return 3 * count + 2;
}

static guint
read_item(const SimDevice *device, guint8 subindex, guint8 *data)
{
	const Memory *memory = &device->memory;
	guint blocks = count_blocks(memory);
	gboolean locked = sim_parameters_locks(device) & LOCK_DATA_STORAGE;
	switch (subindex) {
	case DS_COMMAND:
		data[0] = 0;
		return 1;
	case STATE_PROPERTY:
		data[0] = (memory->upload_flag ? UPLOAD_FLAG : 0) |
			  (locked ? STORAGE_LOCKED : memory->storage) << 1;
		return 1;
	case DATA_STORAGE_SIZE:
		sim_put_integer(data, 4,
				blocks > 0 ? memory->stored_size + ENTRY_HEADER * blocks
					   : size_as_parameters(memory));
		return 4;
	case PARAMETER_CHECKSUM:
		sim_put_integer(data, 4, checksum(memory));
		return 4;
	default:
		return write_list(device, data);
	}
}

gboolean
sim_storage_serves(const SimDevice *device, guint16 index)
{
	if (!device->description->data_storage)
		return FALSE;
	return index == INDEX_DATA_STORAGE ||
	       (index >= FIRST_BLOCK_INDEX &&
		index < FIRST_BLOCK_INDEX + count_blocks(&device->memory));
}

guint16
sim_storage_read(SimDevice *device, guint16 index, guint8 subindex, guint8 *data, guint *length)
{
	if (subindex > (index == INDEX_DATA_STORAGE ? INDEX_LIST : 0))
		return SUBIDX_NOTAVAIL;
	if (index != INDEX_DATA_STORAGE) {
		const guint8 *block = find_block(&device->memory, index, length);
		memcpy(data, block, *length);
		return 0;
	}
	*length = 0;
	for (guint item = DS_COMMAND; item <= INDEX_LIST; item++) {
		if (subindex == 0 || subindex == item)
			*length += read_item(device, item, data + *length);
	}
	return 0;
}

static guint16
write_block(SimDevice *device, guint16 index, const guint8 *data, guint length)
{
	guint expected;
	guint8 *block = find_block(&device->memory, index, &expected);
	if (device->memory.storage != STORAGE_DOWNLOAD)
		return SERV_NOTAVAIL_DEVCTRL;
	if (length != expected)
		return length > expected ? VAL_LENOVRRUN : VAL_LENUNDRUN;
	memcpy(block, data, length);

	/* A backup may have been edited, and the length octets lie within the blocks. */
	for (guint i = 0; i < device->description->n_parameters; i++) {
		const SimParameter *parameter = &device->description->parameters[i];
		guint8 *slot = sim_parameters_slot(device, parameter);
		if (slot[0] > parameter->length || !(parameter->access & SIM_ANY_LENGTH))
			slot[0] = parameter->length;
	}
	return 0;
}

static guint16
run_command(SimDevice *device, guint8 command)
{
	Memory *memory = &device->memory;
	gboolean starts = command == DS_UPLOAD_START || command == DS_DOWNLOAD_START;
	if (command < DS_UPLOAD_START || command > DS_BREAK)
		return PAR_VALOUTOFRNG;
	if (starts && (sim_parameters_locks(device) & LOCK_DATA_STORAGE))
		return IDX_NOT_ACCESSIBLE;

	sim_storage_end_transfer(device, command == DS_DOWNLOAD_END);
	if (command == DS_DOWNLOAD_START)
		sim_storage_begin_download(device);
	if (starts)
		memory->storage = command == DS_UPLOAD_START ? STORAGE_UPLOAD : STORAGE_DOWNLOAD;
	else if (command != DS_BREAK)
		memory->upload_flag = FALSE;
	return 0;
}

guint16
sim_storage_write(SimDevice *device,
		  guint16 index,
		  guint8 subindex,
		  const guint8 *data,
		  guint length)
{
	if (subindex > (index == INDEX_DATA_STORAGE ? INDEX_LIST : 0))
		return SUBIDX_NOTAVAIL;
	if (index != INDEX_DATA_STORAGE)
		return write_block(device, index, data, length);
	if (subindex != DS_COMMAND)
		return IDX_NOT_ACCESSIBLE;
	if (length != 1)
		return length > 1 ? VAL_LENOVRRUN : VAL_LENUNDRUN;
	return run_command(device, data[0]);
}

void
sim_storage_begin_download(SimDevice *device)
{
	Memory *memory = &device->memory;
	if (!memory->downloading)
		memcpy(memory->before_download, memory->values, memory->size);
	memory->downloading = TRUE;
}

void
sim_storage_end_transfer(SimDevice *device, gboolean keep)
{
	Memory *memory = &device->memory;
	if (memory->downloading && !keep)
		memcpy(memory->values, memory->before_download, memory->size);
	memory->downloading = FALSE;
	memory->storage = STORAGE_INACTIVE;
}

void
sim_storage_request_upload(SimDevice *device)
{
	if (!device->description->data_storage)
		return;
	device->memory.upload_flag = TRUE;
	sim_device_raise_event(device,
			       TW_EVENT_SINGLE_SHOT | TW_EVENT_NOTIFICATION | TW_EVENT_APPLICATION,
			       DS_UPLOAD_REQ);
}
