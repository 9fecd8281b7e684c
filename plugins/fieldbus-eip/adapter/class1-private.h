/* What the class 1 thread (class1-thread.c) shares with those who give it work (class1.c). */
#pragma once

#include "class1.h"

#include <pthread.h>

/* Offsets in a class 1 packet */
enum {
	EIP_PACKET_ITEMS = 0,
	EIP_PACKET_ADDRESS_TYPE = 2,
	EIP_PACKET_ADDRESS_LENGTH = 4,
	EIP_PACKET_ID = 6,
	EIP_PACKET_SEQUENCE = 10,
	EIP_PACKET_DATA_TYPE = 14,
	EIP_PACKET_DATA_LENGTH = 16,
	EIP_PACKET_COUNT = 18,
	EIP_PACKET_DATA = 20,
};

struct EipStream {
	EipProduction production;
	guint32 id;
	guint consumers; /* that have not ended; without any the stream is silent */
	guint holders;
	guint32 sequence;
	guint16 count;
	gint64 due;	  /* when a packet must go */
	gint64 next_look; /* when the data is next looked at; @due unless it goes on change */
	guint8 packet[];  /* the last one */
};

struct EipClass1 {
	EipAdapter *adapter;
	int socket;
	int wake;
	GThread *thread;

	pthread_mutex_t lock;
	GPtrArray *connections;
	GPtrArray *streams;
	gboolean halted;
};

gpointer eip_class1_run(gpointer class1);

/* Under the lock. Takes the connection's ports and inputs from it, if it still has them. */
void eip_class1_end(EipConnection *connection, EipEnd end);
