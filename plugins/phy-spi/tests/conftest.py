import pytest

from harness.hardware import Rig
from max14819_model import Hat


@pytest.fixture
def rig(tmp_path):
    with Rig(tmp_path) as made:
        yield made


@pytest.fixture
def hat(rig):
    return Hat(rig)
