"""A ceiling on a branch, from dropping the rule that each voter has exactly one representative.

Give every voter a value. A committee's satisfaction is the sum of the values, plus what each member's group
gains over its values. No group gains more than the best one that the member could pick alone, so the values
and the K largest such gains make a ceiling. That holds for any values, and the ceiling is summed in whole
numbers. Fractions only steer the values towards a low ceiling, so rounding cannot make it false.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fullrep.algorithms.exact.branch import Branch
from fullrep.arrays import Ints, row_sums
from fullrep.assignment.entrants import best_groups
from fullrep.election import Election, Members

Floats = NDArray[np.float64]

_TOP_UNITS = 2**24  # The best points, in the units of the values.
_VALUE_LIMIT = 2**29  # Keeps gains within 32 bits.
_GRID = 1024  # The direction's length is summed in whole numbers, to be the same on every platform.

P = dict(
    momentum=0.7,
    root_step=1.0,
    step=1.0,
    root_patience=12,
    patience=4,
    root_halvings=7,
    halvings=3,
    slack=1.0,
    most=60,
)


@dataclass(frozen=True, eq=False)
class Ceiling:
    """One choice of values. `gains` and `prices` follow the branch's included and then free candidates."""

    units: int
    values: Ints
    gains: Ints
    prices: Ints
    order: Ints
    """The rows of `gains`: the included, then the free from the largest gain down."""


class Relaxation:
    """Lowers one branch's ceiling by subgradient steps."""

    def __init__(self, election: Election, branch: Branch, values: Ints) -> None:
        self._election, self._branch = election, branch
        self.scale = scale(election)
        self._candidates = np.array(branch.included + branch.free)
        self._points = election.points[self._candidates]
        self._points *= self.scale
        self._priority = np.where(
            np.arange(len(self._candidates)) < len(branch.included), np.int64(-(2**62)), 0
        )
        self._is_root = branch.values is None
        self._values = values
        self.best = self._current = self._ceiling_at(values)
        self.chosen_share: Floats = np.zeros(len(self._candidates))
        self.target = 0

    @property
    def ceiling(self) -> int:
        return self.best.units // self.scale

    def descend(self) -> Iterator[None]:
        """Take steps towards a ceiling below `target`, for as long as they make progress."""
        step_size = P["root_step"] if self._is_root else P["step"]
        patience = P["root_patience"] if self._is_root else P["patience"]
        halvings = P["root_halvings"] if self._is_root else P["halvings"]
        direction = np.zeros(self._election.num_ballots)
        stalled = taken = 0
        while self.ceiling >= self.target and halvings:
            chosen = self._current.order[: self._election.seats]
            self.chosen_share *= 0.9
            self.chosen_share[chosen] += 0.1
            surplus = self._times_taken(chosen) - 1
            if not surplus.any():
                return  # Every voter is taken once: this is a real assignment, and the branch's best.
            direction = surplus + P["momentum"] * direction
            whole = (direction * _GRID).astype(np.int64)
            length = self._election.total(whole * whole) / _GRID**2
            above = self._current.units - (self.target - P["slack"]) * self.scale
            moved = self._current.values + direction * (step_size * above / max(length, 1.0))
            self._current = self._ceiling_at(
                np.maximum(np.minimum(moved, _VALUE_LIMIT), -_VALUE_LIMIT).astype(np.int32)
            )
            progress = self.best.units - self._current.units
            if progress > 0:
                self.best = self._current
            stalled = 0 if progress * P.get("sig", 200) > above else stalled + 1
            if stalled >= patience:
                step_size, halvings, stalled = step_size / 2, halvings - 1, 0
            taken += 1
            yield
            if not self._is_root and taken >= P["most"]:
                return

    def suggestion(self, ceiling: Ceiling | None = None) -> Members:
        """The committee that the ceiling rests on, which is often a good one."""
        return tuple(sorted(self._candidates[(ceiling or self.best).order[: self._election.seats]].tolist()))

    def prices(self) -> Ints:
        """Every candidate's price, in points."""
        prices = np.zeros(self._election.num_candidates, dtype=np.int64)
        prices[self._candidates] = (self.best.prices + self.scale // 2) // self.scale
        return prices

    def forced(self, needed: int) -> tuple[Members, Members]:
        """The free candidates without whom, and those with whom, the ceiling falls below `needed`."""
        best, seats = self.best, self._election.seats
        inside, outside = best.order[len(self._branch.included) : seats], best.order[seats:]
        room = best.units - needed * self.scale
        must_join = inside[best.gains[inside] - best.gains[outside[0]] > room]
        must_leave = outside[best.gains[inside[-1]] - best.gains[outside] > room]
        return tuple(sorted(self._candidates[must_join].tolist())), tuple(
            sorted(self._candidates[must_leave].tolist())
        )

    def most_doubtful(self, free: Members) -> int:
        """The candidate to split on."""
        doubt = np.full(self._election.num_candidates, -9.0)
        doubt[self._candidates] = -np.abs(
            self.chosen_share / max(self.chosen_share.max(), 1e-9) - P.get("aim", 0.6)
        )
        return free[int(doubt[list(free)].argmax())]

    def _ceiling_at(self, values: Ints) -> Ceiling:
        gains, prices = best_groups(self._election, self._points, values)
        order = np.argsort(self._priority - gains, kind="stable")
        units = self._election.total(values) + sum(gains[order[: self._election.seats]].tolist())
        return Ceiling(units, values, gains, prices, order)

    def _times_taken(self, chosen: Ints) -> Floats:
        """How many of the chosen candidates' best groups hold each ballot. Equal voters share a place."""
        election, current = self._election, self._current
        margins = self._points[chosen] - current.values
        if election.low == 0 and election.high == election.num_voters:
            return (margins > 0).sum(axis=0, dtype=np.float64)
        prices = current.prices[chosen]
        line = prices.astype(np.int32)[:, None]
        above, level = margins > line, margins == line
        num_above = row_sums(above, election.weights)
        wanted = np.maximum(np.where(prices > 0, election.high, election.low) - num_above, 0)
        shares = (wanted * _GRID // np.maximum(row_sums(level, election.weights), 1)).astype(np.int32)
        return (above * np.int32(_GRID) + level * shares[:, None]).sum(axis=0, dtype=np.int32) / _GRID


def scale(election: Election) -> int:
    """The units in one point."""
    return _TOP_UNITS // max(int(election.scoring[0]), 1)
