/* The keys of the core's own groups. */
#pragma once

#include <triwire/settings.h>

extern const TwSettingSpec tw_gateway_settings[];
extern const TwSettingSpec tw_port_settings[];
