"""Profiles from a program's own lists and arrays."""

import numpy as np
import pytest

import fullrep
from tests.core.formats.cases import entries

from_rankings = fullrep.Profile.from_rankings


def test_lists_may_be_short_and_hold_ties():
    profile = from_rankings([["B", ["A", "C"]], ["c"], ("b", {"a", "c"})])
    assert profile.candidates == ("B", "A", "C")
    assert (profile.positions.tolist(), profile.counts.tolist()) == ([[0, 2, 2], [3, 3, 0]], [2, 1])


def test_an_array_agrees_with_its_lists():
    rows = np.random.default_rng(0).random((50, 4)).argsort(axis=1)[:, :3]
    expected = [" > ".join("WXYZ"[index] for index in row) for row in rows]
    assert entries(from_rankings(rows, list("WXYZ"))) == expected
    assert entries(from_rankings(rows.tolist(), list("WXYZ"))) == expected


def test_indices_that_seem_to_count_from_one_are_pointed_out():
    assert "count from 0" in from_rankings(np.array([[1, 2], [2, 1]])).warnings[0]


@pytest.mark.parametrize(
    ("rows", "candidates", "words"),
    [
        ([], None, "no ballots"),
        ("A > B", None, "use parse"),
        (["A", "B"], None, "Ranking 1 is not a list"),
        ([["A", 1]], None, "mixes names and indices"),
        ([["A"], ["Z"]], ["A"], 'Ranking 2 holds "Z"'),
        ([["A"]], ["A", "a"], "listed twice"),
        (np.array([[0, 1], [1, 1]]), None, "Ranking 2 repeats"),
        (np.array([[0, -1]]), None, "holds -1"),
        (np.array([[0.0, 1.0]]), None, "holds float64"),
        (np.array([[0, 10**9]]), None, "2,000"),
    ],
)
def test_bad_rankings_are_refused(rows, candidates, words):
    with pytest.raises(fullrep.InputError, match=words):
        from_rankings(rows, candidates)
