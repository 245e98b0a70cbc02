"""One Monroe assignment: the transportation solver against linear_sum_assignment on repeated seats."""

import fullrep
from fullrep.assignment import CROSSOVER, Transport
from fullrep.assignment.seats import match_seats
from fullrep.lab import generate
from tests.benchmarks.measure import Row, best_seconds, geometric_mean, timed
from tests.benchmarks.workloads import MODELS


def speed_up(model, voters, seats, repeats):
    result = fullrep.elect(generate(model, voters, 100, seed=1), seats, algorithm="b")
    election = result.election
    points = election.points[list(result.members)]
    problem = points, election.counts, election.low, election.high
    plain = [timed(lambda: match_seats(*problem)) for _ in range(repeats)]
    assert (plain[0][1] * points).sum() == result.satisfaction
    return min(seconds for seconds, _ in plain) / best_seconds(lambda: Transport(*problem).solve(), 5)


def run():
    for seats in 3, 10, 40:
        for share in 0.25, 1, 4:
            voters = round((share * CROSSOVER * seats) ** 0.5)
            ratio = geometric_mean([speed_up(model, voters, seats, 5) for model in MODELS])
            yield Row(f"{voters} voters, {seats} seats ({share} of the crossover)", ratio, "times faster")
    for model in MODELS:
        yield Row(
            f"10,000 voters, 60 seats ({model})", speed_up(model, 10_000, 60, 1), "times faster", at_least=100
        )
