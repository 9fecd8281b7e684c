#include "batch.h"
#include "blocks.h"

#define CONTROL_LAST 0

static const gsize areas[] = {[CONTROL_LAST] = TW_ISDU_MAX, 4, 8, 16, 32, 64, 128, TW_ISDU_MAX};
static const ComtrolUnit swap_units[] = {COMTROL_BYTE, COMTROL_WORD, COMTROL_DWORD};

static gboolean refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

static gboolean
refuse(GError **error, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	g_propagate_error(error,
			  g_error_new_valist(TW_ERROR, TW_CODE_BAD_REQUEST, format, arguments));
	va_end(arguments);
	return FALSE;
}

static gboolean
parse_header(BatchFormat format, EipReader *reader, BatchCommand *command, GError **error)
{
	const guint8 *at = eip_take(reader, BATCH_HEADER);
	if (at == NULL)
		return refuse(error, "its header of %u octets is cut short", BATCH_HEADER);
	guint8 kind = at[format == BATCH_STANDARD ? 1 : 0];
	*command = (BatchCommand){
	    .type = kind & 0x0F,
	    .control = kind >> 4,
	    .swap = at[format == BATCH_STANDARD ? 0 : 1],
	    .index = eip_get16(at + 2),
	    .subindex = eip_get16(at + 4),
	    .length = eip_get16(at + 6),
	};
	if (command->type > BATCH_AND)
		return refuse(error, "type %u is not 0 to 4", command->type);
	if (command->control >= G_N_ELEMENTS(areas))
		return refuse(error, "control %u is not 0 to 7", command->control);
	if (command->swap >= G_N_ELEMENTS(swap_units))
		return refuse(error, "byte swapping %u is not 0 to 2", command->swap);
	if (command->type == BATCH_NOP) {
		command->length = 0;
		return TRUE;
	}
	if (command->subindex > G_MAXUINT8)
		return refuse(error, "subindex %u is not 0 to 255", command->subindex);
	if (command->length < 1 || command->length > areas[command->control])
		return refuse(error, "data length %zu is not 1 to %zu", command->length,
			      areas[command->control]);
	command->status = BATCH_IN_PROCESS;
	return TRUE;
}

static gboolean
parse_data(EipReader *reader, BatchCommand *command, GError **error)
{
	gboolean last = command->control == CONTROL_LAST;
	gboolean writes = command->type >= BATCH_WRITE;
	gsize needed = !last ? areas[command->control] : writes ? command->length : 0;
	if (reader->left < needed)
		return refuse(error, "%zu octets of data follow, not %zu", reader->left, needed);

	/* Whatever follows the last command is its area: the PLC's structure may be larger. */
	gsize taken = last ? reader->left : needed;
	const guint8 *data = eip_take(reader, taken);
	command->area = MAX(taken, command->length);
	if (writes) {
		memcpy(command->data, data, command->length);
		comtrol_swap(command->data, command->length, swap_units[command->swap]);
	}
	return TRUE;
}

GArray *
batch_parse(BatchFormat format, const guint8 *octets, gsize length, GError **error)
{
	g_autoptr(GArray) commands = g_array_new(FALSE, FALSE, sizeof(BatchCommand));
	EipReader reader = {.at = octets, .left = length};
	do {
		BatchCommand command = {0};
		if (!parse_header(format, &reader, &command, error) ||
		    !parse_data(&reader, &command, error)) {
			g_prefix_error(error, "command %u: ", commands->len + 1);
			return NULL;
		}
		g_array_append_val(commands, command);
	} while (reader.left > 0);
	return g_steal_pointer(&commands);
}

gsize
batch_response_size(const GArray *commands)
{
	gsize size = 0;
	for (guint i = 0; i < commands->len; i++)
		size += BATCH_HEADER + g_array_index(commands, BatchCommand, i).area;
	return size;
}

void
batch_put_response(const GArray *commands, BatchFormat format, gboolean complete, GByteArray *out)
{
	for (guint i = 0; i < commands->len; i++) {
		const BatchCommand *command = &g_array_index(commands, BatchCommand, i);
		BatchStatus status =
		    complete || command->type == BATCH_NOP ? command->status : BATCH_IN_PROCESS;
		gsize length = status == BATCH_SUCCESS ? command->length : 0;
		guint8 *at = eip_put_zeros(out, BATCH_HEADER + command->area);
		at[format == BATCH_STANDARD ? 0 : 1] = status << 4 | command->swap;
		at[format == BATCH_STANDARD ? 1 : 0] = command->control << 4 | command->type;
		eip_set16(at + 2, command->index);
		eip_set16(at + 4, command->subindex);
		eip_set16(at + 6, length);
		memcpy(at + BATCH_HEADER, command->data, length);
		comtrol_swap(at + BATCH_HEADER, length, swap_units[command->swap]);
	}
}
