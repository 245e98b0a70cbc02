"""exact against HiGHS, capped at 120 s, at 200 x 30 with 9 seats."""

from functools import partial

import fullrep
from fullrep.algorithms.ilp import solve_program
from fullrep.assignment import score
from fullrep.lab import generate
from tests.benchmarks.measure import Row, best_seconds, geometric_mean, timed
from tests.benchmarks.workloads import MODELS

CAP = 120
SEEDS = (1, 2, 3)


def compare(model, rule, seed):
    elect = partial(fullrep.elect, generate(model, 200, 30, seed=seed), 9, rule, "exact", time_limit=None)
    result = elect()
    theirs, solution = timed(lambda: solve_program(result.election, CAP))
    assert result.optimal
    assert result.satisfaction <= solution.ceiling + 0.01
    if solution.is_optimal:
        assert score(result.election, solution.members).value == result.satisfaction
    return best_seconds(elect), min(theirs, CAP)


def run():
    for rule, target in ("monroe", 30), ("cc", 15):
        ratios = []
        for model in MODELS:
            ours, theirs = zip(*(compare(model, rule, seed) for seed in SEEDS), strict=True)
            yield Row(f"{rule}, {model}: exact", geometric_mean(ours), "s")
            yield Row(
                f"{rule}, {model}: HiGHS ({theirs.count(CAP)} of {len(SEEDS)} capped)",
                geometric_mean(theirs),
                "s",
            )
            ratios.append(geometric_mean(theirs) / geometric_mean(ours))
        yield Row(f"{rule}: geometric mean", geometric_mean(ratios), "times faster", at_least=target)
