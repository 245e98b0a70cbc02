import random

import pytest

import fullrep
from tests.core.formats.cases import groups, warning_kinds
from tests.core.formats.layouts import LAYOUTS, random_election

ROUNDS = 20


@pytest.mark.parametrize("layout", LAYOUTS)
def test_an_election_is_read_as_cast_or_else_with_a_warning(layout):
    rng = random.Random(layout)
    right = 0
    for _ in range(ROUNDS):
        election = random_election(rng)
        text = LAYOUTS[layout](election)
        profile = fullrep.parse(text)
        is_right = groups(profile) == dict(election.groups)
        assert is_right or "layout" in warning_kinds(profile), text
        right += is_right
    assert right >= ROUNDS - 2
