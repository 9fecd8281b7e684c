/* What other plugins use: the "mqtt" outlet, and setup/apply, which changes several keys at once so
 * that no broker gets the credentials meant for another. Main thread. */
#pragma once

#include "publisher.h"

void relay_add(TwInstance *instance, Publisher *publisher);
/* Before @publisher is freed. */
void relay_remove(TwInstance *instance);
