#include "profile.h"

static void
fill(EipRefusal *refusal, CipStatus status, const char *format, va_list arguments)
{
	*refusal = (EipRefusal){.status = status};
	g_vsnprintf(refusal->reason, sizeof refusal->reason, format, arguments);
}

gboolean
eip_refuse(EipRefusal *refusal, guint16 extended_status, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	fill(refusal, CIP_CONNECTION_FAILURE, format, arguments);
	va_end(arguments);
	return eip_refusal_add(refusal, extended_status);
}

gboolean
eip_refuse_general(EipRefusal *refusal, CipStatus status, const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	fill(refusal, status, format, arguments);
	va_end(arguments);
	return FALSE;
}

gboolean
eip_refusal_add(EipRefusal *refusal, guint16 word)
{
	g_return_val_if_fail(refusal->n_words < G_N_ELEMENTS(refusal->words), FALSE);
	refusal->words[refusal->n_words++] = word;
	return FALSE;
}

gboolean
eip_refuse_output_size(EipRefusal *refusal, gint asked, gint expected, const char *why)
{
	eip_refuse(refusal, CIP_CM_O_T_SIZE, "output size %d requested, %d expected %s",
		   MAX(asked, 0), expected, why);
	return eip_refusal_add(refusal, EIP_COUNT_SIZE + EIP_RUN_IDLE_SIZE + expected);
}

gboolean
eip_refuse_input_size(EipRefusal *refusal, gint asked, gint expected, const char *why)
{
	eip_refuse(refusal, CIP_CM_T_O_SIZE, "input size %d requested, %d expected %s",
		   MAX(asked, 0), expected, why);
	return eip_refusal_add(refusal, EIP_COUNT_SIZE + expected);
}
