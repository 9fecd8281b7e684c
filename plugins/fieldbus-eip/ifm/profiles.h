/* Stand-ins for the EtherNet/IP masters of ifm. */
#pragma once

#include "adapter/profile.h"

extern const EipProfile ifm_al1222_profile;
extern const EipProfile ifm_al1421_profile;
extern const EipProfile ifm_al1423_profile;
