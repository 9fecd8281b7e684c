from rest_clients import shared_gateway  # noqa: F401
