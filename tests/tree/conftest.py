from tree_peers import http_sink, plant, running_plant, tcp_sink  # noqa: F401
