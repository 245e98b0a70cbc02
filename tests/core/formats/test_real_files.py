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


@pytest.mark.parametrize(
    ("name", "options", "rows", "candidates", "seats"),
    [
        ("abif/burl2009.abif", {}, 8980, 6, None),
        ("abif/test012.abif", {}, 100, 4, None),
        ("blt/gnome_26.blt", {}, 135, 11, 7),
        ("blt/maemo.blt", {}, 51, 5, 3),
        ("blt/nixos-2025.blt", {}, 443, 24, 7),
        ("tables/k8s-steering-2023.csv", {}, 209, 11, None),
        ("tables/mn_2013_cast_vote_record.csv", {}, 80_101, 36, None),
        ("tables/msforms_data.xlsx", {}, 2, 3, None),
        ("tables/transform_weighted_testdata.csv", {}, 16, 4, None),
        ("tables/votes_food.csv", {}, 8, 4, None),
        ("tables/example_election.csv", {"question": "seasons"}, 250, 4, None),
    ],
)
def test_every_ballot_is_accounted_for(shared, name, options, rows, candidates, seats):
    profile = fullrep.read(shared / "data" / name, **options)
    assert profile.num_voters + profile.reading.blank_ballots == rows
    assert (len(profile.candidates), profile.seats) == (candidates, seats)
