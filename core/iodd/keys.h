/* Keys: names made safe for JSON paths and MQTT topics. docs/iodd.md gives the rule, which users
 * build on. */
#pragma once

#include "iodd/model.h"

typedef struct {
	const char *name;
	guint number;	  /* the index or subindex, which tells equal names apart */
	const char **key; /* receives the result */
} TwKeyRequest;

/* @unnamed begins the key of a name without letters and digits. */
void tw_keys_assign(TwModel *model, const TwKeyRequest *requests, guint count, const char *unnamed);
