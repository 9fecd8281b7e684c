/* The profile of the Comtrol IO-Link master. */
#pragma once

#include "adapter/profile.h"

extern const EipProfile comtrol_profile;
