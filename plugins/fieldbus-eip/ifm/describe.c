/* The ifm profiles' part of the EDS. */
#include "device.h"

/* Returns the parameter with which the user chooses its size. */
static guint
add_data_assembly(EipEds *eds, const IfmModel *model, guint32 instance, guint word)
{
	gboolean input = ifm_is_input(model, instance);
	gsize least = ifm_layout(model, instance, tw_data_length_from_code(0)).size;
	gsize most = ifm_layout(model, instance, TW_PD_MAX).size;
	g_autofree char *name = g_strdup_printf("%s %u", input ? "Input" : "Output", instance);
	g_autofree char *size_name = g_strconcat(name, " Size", NULL);

	eip_eds_add_assembly(eds, instance, name, most, !input);
	for (gsize i = 0; i < most / 2; i++)
		eip_eds_add_member(eds, 16, word);
	return eip_eds_add_parameter(eds,
				     &(EipEdsParameter){size_name, "bytes", 2, least, most, most});
}

static void
add_configuration(EipEds *eds, const IfmFields *fields)
{
	eip_eds_add_assembly(eds, IFM_CONFIGURATION, "Configuration", fields->size, TRUE);
	for (guint i = 0; i < fields->count; i++) {
		const IfmField *field = &fields->fields[i];
		EipEdsParameter parameter = ifm_parameters[field->parameter];
		g_autofree char *name =
		    g_strdup_printf("%s (Port %u)", parameter.name, field->port + 1);
		if (field->parameter >= IFM_MODE)
			parameter.name = name;
		eip_eds_add_member(eds, 8 * parameter.size, eip_eds_add_parameter(eds, &parameter));
	}
}

void
ifm_describe(gpointer device, EipEds *eds)
{
	const IfmDevice *self = device;
	const IfmModel *model = self->model;
	guint input_word =
	    eip_eds_add_parameter(eds, &(EipEdsParameter){"Input Data", .size = 2,
							  .max = G_MAXUINT16, .read_only = TRUE});
	guint output_word = eip_eds_add_parameter(
	    eds, &(EipEdsParameter){"Output Data", .size = 2, .max = G_MAXUINT16});

	guint sizes[IFM_CONFIGURATION] = {0};
	for (guint32 instance = 1; instance < IFM_CONFIGURATION; instance++) {
		if (ifm_layout(model, instance, TW_PD_MAX).size > 0)
			sizes[instance] = add_data_assembly(
			    eds, model, instance,
			    ifm_is_input(model, instance) ? input_word : output_word);
	}
	add_configuration(eds, &self->fields);

	for (guint i = 0; i < IFM_CONNECTION_TYPES; i++) {
		const IfmConnectionType *type = &model->connections[i];
		EipEdsConnection connection = {
		    .name = type->name,
		    .kind = type->kind,
		    .configuration_instance = IFM_CONFIGURATION,
		    .configuration_size = type->kind == EIP_LISTEN_ONLY ? 0 : self->fields.size,
		    .output_instance = type->output,
		    .input_instance = type->input,
		    .output_size_parameter = sizes[type->output],
		    .input_size_parameter = sizes[type->input],
		};
		eip_eds_add_connection(eds, &connection);
	}
}
