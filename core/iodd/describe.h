/* An IODD as JSON, in the forms that docs/iodd.md gives. */
#pragma once

#include <triwire/iodd.h>

/* Adds the members that tell one IODD from another to an open object. */
void tw_iodd_info_write_members(const TwIoddInfo *info, GString *json);

/* Adds "device", "variables" and "menus": all that a form needs. @language may be NULL. */
void
tw_selection_write_form(TwSelection *selection, TwRole role, const char *language, GString *json);

/* The readable variables that any condition tests. The caller frees the array. */
GPtrArray *tw_iodd_list_tested_variables(TwIodd *iodd);

/* The reply to reading a variable; see tw_parameter_read(). On failure it appends nothing. */
gboolean tw_layout_write_parameter(TwLayout *layout,
				   const guint8 *octets,
				   gsize length,
				   GString *json,
				   GError **error);
