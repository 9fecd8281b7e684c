/* Block parameterization. */
#pragma once

#include "request.h"

/* Ends the blocks that are under way. */
void blocks_cancel(IolinkApi *api);
