from contextlib import ExitStack

import pytest

from harness import Broker
from mqtt_peers import Subscriber


@pytest.fixture
def subscribe():
    """subscribe(broker, topic) returns a Subscriber, which ends with the test."""
    with ExitStack() as cleanup:
        def start(*arguments):
            subscriber = Subscriber(*arguments)
            cleanup.callback(subscriber.close)
            return subscriber
        yield start


@pytest.fixture
def make_broker(tmp_path, address):
    """make_broker(port, config) returns a Broker that is not yet started."""
    with ExitStack() as cleanup:
        def make(port=11883, config="allow_anonymous true"):
            broker = Broker(tmp_path, address, port, config)
            cleanup.callback(broker.stop)
            return broker
        yield make
