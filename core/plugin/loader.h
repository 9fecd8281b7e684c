/* Finds and opens plugins' code. Main thread. @folders may be NULL, and come before our own. */
#pragma once

#include <triwire/plugin.h>

/* Where the installed plugins are: "triwire", beside the core library. */
const char *tw_loader_get_folder(void);

/* The names of all plugins, sorted. The caller frees them. */
GStrv tw_loader_list(char **folders);

/* The file of the plugin @name, or NULL. The caller frees it. */
char *tw_loader_find(char **folders, const char *name);

/* The descriptor, at this version's size. It lasts as long as the process. */
const TwPlugin *tw_loader_open(const char *file, const char *name, GError **error);
