/* The keys of the core's own groups. */
#pragma once

#include <triwire/settings.h>

#define TW_TIMER_MIN_MS 10

extern const TwSettingSpec tw_gateway_settings[];
extern const TwSettingSpec tw_port_settings[];
