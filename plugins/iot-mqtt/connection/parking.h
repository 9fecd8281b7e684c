/* Paho 1.3.12 leaks the messages that still wait in its queue when a client is destroyed, which
 * is what happens each time a slow link breaks. Given a persistence, it parks them there instead.
 * This one keeps them in memory, and frees them with the client. */
#pragma once

#include <MQTTAsync.h>

/* For MQTTCLIENT_PERSISTENCE_USER. Static. */
MQTTClient_persistence *parking_get(void);
