"""The ballots of one election."""

from collections.abc import Sequence

import numpy as np

from fullrep.arrays import Ints, distinct_rows
from fullrep.errors import InputError
from fullrep.limits import check_size


class Profile:
    """Ranked ballots, with equal ones stored once.

    `positions[ballot, candidate]` counts from 0. Tied candidates all hold the tie's worst position, and
    unranked ones hold m. An *entry* is one line of the input: a ballot, a count and perhaps a voter's name.
    Entries keep the input's order, and distinct ballots stand in order of first appearance.
    """

    def __init__(
        self,
        candidates: Sequence[str],
        positions: Ints,
        *,
        entry_ballots: Ints | None = None,
        entry_counts: Ints | None = None,
        entry_names: Sequence[str] | None = None,
        warnings: Sequence[str] = (),
        seats: int | None = None,
        title: str = "",
    ) -> None:
        if entry_ballots is None:
            entry_ballots = np.arange(len(positions))
        if entry_counts is None:
            entry_counts = np.ones(len(entry_ballots), dtype=np.int64)
        self.candidates = tuple(candidates)
        self.num_voters = int(entry_counts.sum(dtype=np.int64))
        if not self.num_voters or not self.candidates:
            raise InputError("There are no ballots. Give one ranking a line, such as A > B > C.")
        positions = positions.astype(np.int16, copy=False)
        firsts, ballot_of_row = distinct_rows(positions)
        check_size(voters=self.num_voters, candidates=len(self.candidates), ballots=len(firsts))
        self.positions: Ints = positions if len(firsts) == len(positions) else positions[firsts]
        self.entry_ballots: Ints = ballot_of_row[entry_ballots]
        self.entry_counts: Ints = entry_counts.astype(np.int64, copy=False)
        self.entry_names = None if entry_names is None else tuple(entry_names)
        self.counts: Ints = np.bincount(self.entry_ballots, self.entry_counts, len(firsts)).astype(np.int64)
        self.warnings = tuple(warnings)
        self.seats = seats
        self.title = title

    @classmethod
    def from_rankings(cls, rows: Ints, candidates: Sequence[str] | None = None) -> "Profile":
        """Build a profile from an integer array of candidate indices, a row a voter, best first."""
        if candidates is None:
            candidates = [str(index) for index in range(int(rows.max()) + 1)]
        positions = np.full((len(rows), len(candidates)), len(candidates), dtype=np.int16)
        np.put_along_axis(positions, rows, np.arange(rows.shape[1], dtype=np.int16), axis=1)
        return cls(candidates, positions)
