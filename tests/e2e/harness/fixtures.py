"""The fixtures that all end-to-end tests share."""
from contextlib import ExitStack

import pytest

from . import Broker, Gateway, loopback_address


@pytest.fixture
def address():
    return loopback_address()


@pytest.fixture
def start_gateway(tmp_path, address):
    """start_gateway(keyfile) returns a running Gateway, which must stop cleanly at the end."""
    made = []
    with ExitStack() as cleanup:
        def start(keyfile, **options):
            gateway = Gateway(tmp_path / f"gateway{len(made) + 1}",
                              loopback_address() if made else address, keyfile, **options)
            made.append(gateway)
            cleanup.callback(gateway.stop)
            cleanup.callback(lambda: print(gateway.log[-5000:]))
            return gateway.start()
        yield start


@pytest.fixture
def broker(tmp_path, address):
    running = Broker(tmp_path, address).start()
    yield running
    running.stop()
