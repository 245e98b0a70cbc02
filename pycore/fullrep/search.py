"""Electing a committee: all at once, or step by step."""

import math
import time
from copy import copy
from itertools import pairwise

from fullrep.algorithms import find_algorithm
from fullrep.algorithms.settings import Settings
from fullrep.assignment import assign
from fullrep.clock import Stepper
from fullrep.election import Election, check_profile
from fullrep.errors import InputError
from fullrep.options import GroupSize, Names, check_seconds, find_candidates
from fullrep.profile import Profile
from fullrep.result import Result
from fullrep.scoring import Scoring
from fullrep.steps import Bound, Found, Steps


class Search:
    """An election in progress. It takes the arguments of `elect`, and `run` takes the time limit."""

    def __init__(
        self,
        profile: Profile,
        seats: int | None = None,
        rule: str = "monroe",
        algorithm: str = "auto",
        *,
        scoring: Scoring = "borda",
        seed: int = 0,
        group_size: GroupSize | None = None,
        require: Names | None = (),
        exclude: Names | None = (),
        beam_width: int = 15,
        samples: int = 100,
    ) -> None:
        self.election = Election(
            profile, seats, rule, scoring=scoring, group_size=group_size, require=require, exclude=exclude
        )
        self._algorithm = find_algorithm(algorithm, self.election)
        self._settings = Settings(seed, beam_width, samples)
        self._stepper = Stepper(self._algorithm.steps(self.election, self._settings))
        self._best: Found | None = None
        self._bound = self.election.ideal
        self._result: Result | None = None

    @property
    def finished(self) -> bool:
        return self._stepper.finished

    def run(self, time_limit: float | None = 10) -> Steps:
        """Yield steps until the end or the limit, and at least until there is a committee.

        Call it again to go on. The paper's algorithms have a fixed amount of work, and ignore the limit.
        """
        seconds = check_seconds(time_limit)
        self._settings.deadline = time.perf_counter() + seconds if self._algorithm.proves else math.inf
        for step in self._stepper.until(self._settings.deadline, lambda: self._best is not None):
            if isinstance(step, Found) and (self._best is None or step.rank < self._best.rank):
                self._best = step
            elif isinstance(step, Bound):
                self._bound = min(self._bound, step.value)
            yield step

    def result(self) -> Result | None:
        """The best committee so far. It is the same object until something changes."""
        if self._best is None:
            return None
        last = self._result
        if last is None or last.members != self._best.members:
            self._result = Result(
                self.election, self._algorithm.name, self._best, self._bound, not self.finished
            )
        elif (last.upper_bound, last.cut_off) != (self._bound, not self.finished):
            self._result = copy(last)  # Keeps the assignment, if it has been built.
            self._result.upper_bound, self._result.cut_off = self._bound, not self.finished
        return self._result


def elect(
    profile: Profile,
    seats: int | None = None,
    rule: str = "monroe",
    algorithm: str = "auto",
    *,
    scoring: Scoring = "borda",
    seed: int = 0,
    time_limit: float | None = 10,
    group_size: GroupSize | None = None,
    require: Names | None = (),
    exclude: Names | None = (),
    beam_width: int = 15,
    samples: int = 100,
) -> Result:
    """Elect `seats` members, by default as many as the ballots' file says.

    `rule` is `monroe` or `cc`. `algorithm` is `auto`, `exact` or `ilp`, which search for a proven best
    committee for `time_limit` seconds (None for no limit), or the paper's `a`, `b`, `c`, `gm`, `p` or `r`.
    `group_size=(low, high)` replaces the rule's range. `beam_width` is C's, and `seed` and `samples` are R's.
    """
    search = Search(
        profile,
        seats,
        rule,
        algorithm,
        scoring=scoring,
        seed=seed,
        group_size=group_size,
        require=require,
        exclude=exclude,
        beam_width=beam_width,
        samples=samples,
    )
    for _ in search.run(time_limit):
        pass
    result = search.result()
    assert result is not None
    return result


def evaluate(
    profile: Profile,
    committee: Names,
    rule: str = "monroe",
    *,
    scoring: Scoring = "borda",
    group_size: GroupSize | None = None,
) -> Result:
    """The best assignment of the voters to the named committee. Its upper bound is the ideal."""
    candidates = check_profile(profile).candidates
    members = tuple(sorted(find_candidates(committee, candidates, "The committee")))
    if not members:
        raise InputError("The committee is empty. Name at least one member.")
    if repeated := [member for member, following in pairwise(members) if member == following]:
        raise InputError(f'The committee names "{candidates[repeated[0]]}" twice. Name each member once.')
    election = Election(profile, len(members), rule, scoring=scoring, group_size=group_size)
    groups = assign(election, members)
    return Result(election, None, Found(members, groups.satisfaction(election), groups), election.ideal)
