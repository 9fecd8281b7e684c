/* The profile's CIP classes (manual chapter 3). */
#pragma once

#include "device.h"

extern const CipClass comtrol_information_class; /* 0x71 */
extern const CipClass comtrol_pdi_class;	 /* 0x72 */
extern const CipClass comtrol_pdo_class;	 /* 0x73 */
extern const CipClass comtrol_isdu_class;	 /* 0x74 */
extern const CipClass comtrol_pccc_class;	 /* 0x67 */
extern const CipClass comtrol_port_class;	 /* 0xF4 */
