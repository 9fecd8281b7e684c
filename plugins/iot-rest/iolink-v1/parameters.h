/* A parameter as a path or a block names it. */
#pragma once

#include "values.h"

typedef struct {
	guint16 index;
	guint8 subindex;
	/* These two are NULL if only numbers and octets are in play, which need no IODD. */
	TwDevice *device;
	const TwVariable *variable;
} Parameter;

/* @name and @item are names or decimal numbers; @item may be NULL. With @by_iodd, the IODD must
 * know the parameter and grant @right. */
gboolean parameter_find(Parameter *self,
			TwPort *port,
			const char *name,
			const char *item,
			gboolean by_iodd,
			TwRights right,
			GError **error);
void parameter_clear(Parameter *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parameter, parameter_clear)

void parameter_read(const Parameter *self,
		    TwPort *port,
		    TwClient *client,
		    gboolean by_iodd,
		    TwDone done,
		    gpointer data);
/* Appends the value of a read that succeeded, which was at @subindex. */
void parameter_write_result(GString *json, const TwResult *result, guint8 subindex);
