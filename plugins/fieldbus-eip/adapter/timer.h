/* Sources for the calling thread's main context that cost no system call for each message. */
#pragma once

#include <triwire/plugin.h>

typedef void (*EipFunc)(gpointer data);

/* Runs @func once each time its deadline passes. It starts unset. */
GSource *eip_timer_new(EipFunc func, gpointer data);
/* @deadline is by tw_now(), or TW_NEVER. Putting it off is cheap. */
void eip_timer_set(GSource *timer, gint64 deadline);

/* Runs @func while @fd is readable or has failed. */
GSource *eip_watch_new(int fd, EipFunc func, gpointer data);
void eip_watch_set(GSource *watch, GIOCondition condition);

/* For both kinds, also from within @func. */
void eip_source_free(GSource *source);
