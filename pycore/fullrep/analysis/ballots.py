"""Ballots as a reader sees them: which choice a candidate is, and a short form of the ranking."""

from dataclasses import dataclass

import numpy as np

from fullrep.analysis.voters import ranking_of
from fullrep.arrays import Ints
from fullrep.profile import Profile

_CANDIDATES_SHOWN = 6
_VOTERS_NAMED = 4


@dataclass(frozen=True)
class Voters:
    """`count` of the `cast_by` voters with one ballot. On it, `candidate` is their `choice` (0: not ranked).

    `ranking` is the ballot's start, a tuple of names for each place, and `is_cut` says that it goes on.
    `names` are the first few who cast it.
    """

    count: int
    cast_by: int
    names: tuple[str, ...]
    ranking: tuple[tuple[str, ...], ...]
    is_cut: bool
    candidate: str
    choice: int


def choices(profile: Profile, ballots: Ints, candidates: Ints) -> Ints:
    """One more than the number of candidates that each ballot prefers to its candidate; 0 if unranked."""
    own = profile.positions[ballots, candidates]
    preferred = (profile.positions[ballots] < own[:, None]).sum(axis=1)
    return np.where(own == len(profile.candidates), 0, preferred + 1)


def largest_blocs(
    profile: Profile, ballots: Ints, candidates: Ints, amounts: Ints, limit: int
) -> list[Voters]:
    """The `limit` ballots with the most voters, in the order given."""
    rows = np.sort(np.argsort(-amounts, kind="stable")[:limit])
    ranks = choices(profile, ballots[rows], candidates[rows])
    return [
        _voters(profile, int(ballots[row]), int(candidates[row]), int(amounts[row]), int(rank))
        for row, rank in zip(rows, ranks, strict=True)
    ]


def _voters(profile: Profile, ballot: int, candidate: int, count: int, choice: int) -> Voters:
    ranking, room = [], _CANDIDATES_SHOWN
    for place in ranking_of(profile, ballot):
        if room > 0:
            ranking.append(place[:room])
        room -= len(place)
    names: tuple[str, ...] = ()
    if profile.entry_names is not None:
        entries = np.flatnonzero(profile.entry_ballots == ballot)[:_VOTERS_NAMED]
        names = tuple(filter(None, (profile.entry_names[entry] for entry in entries)))
    cast_by = int(profile.counts[ballot])
    return Voters(count, cast_by, names, tuple(ranking), room < 0, profile.candidates[candidate], choice)
