"""Algorithm R: the best of some committees drawn at random."""

from fullrep.algorithms.contest import Contest
from fullrep.algorithms.settings import Settings
from fullrep.election import Election
from fullrep.randomness import Random
from fullrep.steps import Steps

_DRAWN_AT_ONCE = 100


def steps(election: Election, settings: Settings) -> Steps:
    random, contest = Random(settings.seed), Contest(election)
    for drawn in range(0, settings.samples, _DRAWN_AT_ONCE):
        orders = random.permutations(min(_DRAWN_AT_ONCE, settings.samples - drawn), election.num_candidates)
        for sample in orders[:, : election.seats].tolist():
            yield from contest.enter(tuple(sorted(sample)))
