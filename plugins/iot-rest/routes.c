#include "rest.h"

const Route *const rest_routes[] = {
    &websocket_route,
    &iodd_upload_route,
    &iot_core_route,
    NULL,
};
