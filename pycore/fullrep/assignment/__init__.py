"""The best assignment of voters to a fixed committee."""

from typing import NamedTuple

import numpy as np

from fullrep.arrays import Ints
from fullrep.assignment.entrants import rents
from fullrep.assignment.groups import Groups
from fullrep.assignment.seats import match_seats
from fullrep.assignment.transport import Transport
from fullrep.election import Election, Members

__all__ = ["Groups", "Transport", "assign", "score"]

# SciPy's matcher is the faster up to this many voters times largest group: see the `matchers` benchmark.
CROSSOVER = 4_000


def assign(election: Election, members: Members) -> Groups:
    """The best groups within the election's range of sizes. They depend on the committee alone."""
    candidates = np.array(members)
    if election.sizes_are_free:
        favourites = election.positions.take(candidates, axis=1).argmin(axis=1)
        return Groups(np.arange(election.num_ballots), candidates[favourites], election.profile.counts)
    points = election.points[candidates]
    if _is_small(election):
        flow = match_seats(points, election.counts, election.low, election.high)
    else:
        transport = Transport(points, election.counts, election.low, election.high)
        transport.solve()
        flow = transport.flow
    rows, ballots = (flow > 0).nonzero()
    return Groups.sorted(ballots, candidates[rows], flow[rows, ballots])


class Score(NamedTuple):
    value: int
    is_exact: bool
    prices: Ints | None = None


def score(election: Election, members: Members, needed: int = 0, prices: Ints | None = None) -> Score:
    """The committee's best satisfaction or, if that is below `needed`, perhaps a ceiling that is too."""
    ceiling = election.favourites_total(members)
    if election.sizes_are_free or ceiling < needed:
        return Score(ceiling, election.sizes_are_free)
    points = election.points[list(members)]
    if _is_small(election):
        if prices is not None and prices.any():
            net = (points - prices[:, None]).max(axis=0)
            ceiling = election.total(net) + int(rents(prices, election.low, election.high).sum())
            if ceiling < needed:
                return Score(ceiling, False)
        flow = match_seats(points, election.counts, election.low, election.high)
        return Score(int((flow * points).sum(dtype=np.int64)), True, prices)
    transport = Transport(points, election.counts, election.low, election.high, prices)
    is_exact = transport.solve(needed)
    return Score(transport.ceiling, is_exact, transport.prices)


def _is_small(election: Election) -> bool:
    return election.num_voters * election.high <= CROSSOVER
