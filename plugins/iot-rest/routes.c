#include "iolink-v1/api.h"
#include "rest.h"

const Route *const rest_routes[] = {
    &websocket_route, &iodd_upload_route, &iolink_upload_route,
    &iolink_route,    &iot_core_route,	  NULL,
};
