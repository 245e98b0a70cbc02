from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The folder of real ballots beside the checkout. They are other people's, so they are not shipped."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the real ballots in ../shared are absent")
    return SHARED
