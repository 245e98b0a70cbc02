"""A ceiling for each committee of a small branch, all at once. Under Chamberlin-Courant they are exact."""

from math import comb

import numpy as np

from fullrep.algorithms.exact.branch import Branch
from fullrep.arrays import Ints
from fullrep.assignment.entrants import rents
from fullrep.election import Election, Members


def rows_to_list(branch: Branch) -> int:
    """The committees and the partial committees on the way to them."""
    return comb(len(branch.free) + 1, branch.open_seats)


def list_ceilings(election: Election, branch: Branch) -> Ints:
    """Each voter takes the member whose points less price are best, and the members collect their rents."""
    top = int(election.scoring[0])
    prices = np.zeros(election.num_candidates, dtype=np.int64) if branch.prices is None else branch.prices
    included, free = list(branch.included), list(branch.free)
    # Any prices give a ceiling. These keep every sum within the type of the counts.
    lowest = int(prices[included + free].min())
    above = np.minimum(prices - lowest, top).astype(np.int32)
    rent_of = rents(above + np.int64(lowest), election.low, election.high)
    nets = election.points[free] - above[free, None]
    best = (election.points[included] - above[included, None]).max(axis=0, initial=-top)[None, :]
    rent = rent_of[included].sum(keepdims=True) - lowest * election.num_voters
    # The sets whose last member is j extend the sets before j, which stand first in the table.
    for size in range(branch.open_seats):
        lasts = range(size, len(free) - branch.open_seats + size + 1)
        rent = np.concatenate([rent[: comb(last, size)] + rent_of[free[last]] for last in lasts])
        if size + 1 < branch.open_seats:
            longer = np.empty((len(rent), election.num_ballots), dtype=np.int32)
            for last in lasts:
                rows = slice(comb(last, size + 1), comb(last + 1, size + 1))
                np.maximum(best[: comb(last, size)], nets[last], out=longer[rows])
            best = longer
    # Whole committees are most of the rows, and only their totals are kept.
    totals = [_totals(election, np.maximum(best[: comb(last, size)], nets[last])) for last in lasts]
    ceilings: Ints = np.concatenate(totals) + rent
    return ceilings


def _totals(election: Election, table: Ints) -> Ints:
    totals: Ints = (
        np.add.reduce(table, axis=1, dtype=election.counts.dtype)
        if election.weights is None
        else np.einsum("ij,j->i", table, election.counts)
    )
    return totals


def listed_committee(branch: Branch, row: int) -> Members:
    """The committee at a row of `list_ceilings`."""
    members, last = list(branch.included), len(branch.free)
    for size in range(branch.open_seats, 0, -1):
        last -= 1
        while comb(last, size) > row:
            last -= 1
        row -= comb(last, size)
        members.append(branch.free[last])
    return tuple(sorted(members))
