"""The table of algorithms. Each is a generator of the steps in `fullrep.steps`."""

from collections.abc import Callable
from dataclasses import dataclass

from fullrep.algorithms import a, auto, b, c, exact, gm, ilp, p, r
from fullrep.algorithms.settings import Settings
from fullrep.election import RULES, Election
from fullrep.errors import InputError
from fullrep.options import one_of
from fullrep.steps import Steps


@dataclass(frozen=True)
class Algorithm:
    """One that `proves` obeys the time limit, and takes group sizes and required or excluded candidates."""

    name: str
    title: str
    rules: tuple[str, ...]
    steps: Callable[[Election, Settings], Steps]
    proves: bool = False


_BOTH = tuple(RULES)

ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm("auto", "Automatic (best in the time)", _BOTH, auto.steps, proves=True),
        Algorithm("exact", "Exact (branch and bound)", _BOTH, exact.steps, proves=True),
        Algorithm("ilp", "Integer program (HiGHS)", _BOTH, ilp.steps, proves=True),
        Algorithm("a", "A (greedy)", ("monroe",), a.steps),
        Algorithm("b", "B (greedy, then reassigned)", ("monroe",), b.steps),
        Algorithm("c", "C (beam search)", _BOTH, c.steps),
        Algorithm("gm", "GM (greedy marginal gain)", _BOTH, gm.steps),
        Algorithm("p", "P (cover the top positions)", ("cc",), p.steps),
        Algorithm("r", "R (random samples)", _BOTH, r.steps),
    )
}


def find_algorithm(name: str, election: Election) -> Algorithm:
    algorithm = ALGORITHMS[one_of(name, "algorithm", ALGORITHMS)]
    if election.rule not in algorithm.rules:
        fitting = ", ".join(other.name for other in ALGORITHMS.values() if election.rule in other.rules)
        raise InputError(
            f"Algorithm {algorithm.name} does not fit the {RULES[election.rule]} rule. "
            f"Choose one of: {fitting}."
        )
    if election.is_constrained and not algorithm.proves:
        fitting = ", ".join(other.name for other in ALGORITHMS.values() if other.proves)
        raise InputError(
            f"Algorithm {algorithm.name} cannot take group sizes, or required or excluded candidates. "
            f"Choose one of: {fitting}."
        )
    return algorithm
