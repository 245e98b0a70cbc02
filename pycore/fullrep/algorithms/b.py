"""Algorithm B (Monroe): A's committee, with the voters assigned afresh in the best way."""

from fullrep.algorithms.greedy import committee_of, pick_greedily
from fullrep.algorithms.partial import Quotas
from fullrep.algorithms.settings import Settings
from fullrep.assignment import assign
from fullrep.election import Election
from fullrep.steps import Found, Steps


def steps(election: Election, _: Settings) -> Steps:
    members = committee_of((yield from pick_greedily(election, Quotas.empty(election))))
    groups = assign(election, members)
    yield Found(members, groups.satisfaction(election), groups)
