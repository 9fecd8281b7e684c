/* The Connection Manager. */
#pragma once

#include "connection.h"

typedef void (*EipCallFunc)(CipCall *call);

/* Storing a configuration takes time, in which nothing else may open or configure. So such calls
 * take turns: @func gets @call once those before it have been answered. */
void eip_manager_take_turn(CipCall *call, EipCallFunc func);

/* After the sessions have closed: gives up a connection that is still being opened. */
void eip_manager_stop(EipAdapter *adapter);

/* Takes a Forward Open or Large Forward Open whose turn it is. */
void eip_forward_open(CipCall *call);

/* For a profile's set_assembly(): takes a call that sets its configuration assembly. */
void eip_manager_configure(CipCall *call);
