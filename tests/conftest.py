import os
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# No test reaches a publisher or writes in the home folder. Servers and subprocesses inherit these settings.
_CACHE = tempfile.TemporaryDirectory(prefix="fvsviz-tests-")
_DATA = tempfile.TemporaryDirectory(prefix="fvsviz-tests-")
os.environ.update(FVSVIZ_OFFLINE="1", FVSVIZ_CACHE_DIR=_CACHE.name, FVSVIZ_DATA_DIR=_DATA.name)

settings.register_profile(
    "quick", deadline=None, derandomize=True, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's networks and files, which is not part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "networks").is_dir():
        pytest.skip("the data folder ../shared is absent")
    return folder
