"""Other people's files, against the totals that their own headers and notes give."""

import json
import re

import pytest

import fullrep
from tests.core.formats.cases import borda

TWINS = [
    ("preflib/00001-00000002.soi", "preflib/00001-00000002.toc"),
    ("preflib/00005-00000002.toi", "preflib-legacy/00005-00000002.toi"),
    ("preflib/00012-00000001.soc", "preflib-legacy/00012-00000001.soc"),
    ("preflib/00008-00000003.soi", "blt/droop-Calton-2007.blt"),
]


def test_every_made_up_input_holds(shared):
    for name, expected in json.loads((shared / "inputs/expected.json").read_text(encoding="utf-8")).items():
        if "error" in expected:
            with pytest.raises(fullrep.InputError) as error:
                fullrep.read(shared / "inputs" / name)
            assert all(words in str(error.value) for words in expected["error"]), name
            continue
        profile = fullrep.read(shared / "inputs" / name)
        assert (profile.num_voters, borda(profile)) == (expected["voters"], expected["borda"]), name
        assert profile.warnings or not expected.get("warns"), name


def test_preflib_files_agree_with_their_headers(shared):
    paths = sorted((shared / "data/preflib").rglob("0*.*"))
    assert paths
    for path in paths:
        stated = dict(re.findall(r"# NUMBER (\w+): (\d+)", path.read_text(encoding="utf-8")))
        profile = fullrep.read(path, keep_blank=True)
        assert profile.num_voters == int(stated["VOTERS"]), path
        assert len(profile.candidates) == int(stated["ALTERNATIVES"]), path


@pytest.mark.parametrize("twins", TWINS, ids=lambda twins: twins[1])
def test_twin_files_give_equal_points(shared, twins):
    first, second = (fullrep.read(shared / "data" / name) for name in twins)
    assert first.num_voters == second.num_voters
    assert list(borda(first).values()) == list(borda(second).values())
