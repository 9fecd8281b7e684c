/* What uploads need of the library. */
#pragma once

#include <triwire/iodd.h>

/* NULL if it has none. */
const char *tw_iodd_library_get_upload_folder(TwIoddLibrary *library);

/* Brings the index up to date with the disk now. */
void tw_iodd_library_refresh(TwIoddLibrary *library);

/* The files in the upload folder that describe a device (@revision 0: any). The caller frees it. */
GPtrArray *tw_iodd_library_list_uploads(TwIoddLibrary *library,
					guint16 vendor_id,
					guint32 device_id,
					guint8 revision);
