"""The paper's experiments. Data flows one way: design -> plan -> trials -> tally -> report and tables."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from typing import TYPE_CHECKING, Any

from fullrep.lab.experiments.plan import Plan
from fullrep.lab.experiments.report import Report
from fullrep.lab.experiments.tally import Tally
from fullrep.lab.experiments.trials import Outcome, measuring, run_trial

if TYPE_CHECKING:  # The page has no threads or processes, and does not load their modules.
    from concurrent.futures import Executor, Future

# Enough waiting trials to keep a cluster busy, but never so many ballots that they fill the memory.
MAX_WAITING = 1_000
MAX_WAITING_CELLS = 100_000_000


def experiment(
    name: str,
    *,
    executor: Executor | None = None,
    progress: Callable[[Report], object] | None = None,
    **changes: Any,
) -> Report:
    """Run one of the paper's experiments: quality, voters, candidates, seats, times or solvers.

    `changes` replace the paper's settings: data, folder, complete, voters, candidates, seats, ratios, rule,
    algorithms, scoring, runs, seed, beam_width, samples, steps and time_limit. `progress` gets the report
    after each election. Only running times depend on the `executor`.
    """
    tally = Tally(Plan(name, **changes))
    report, reported = Report(tally), 0
    with closing(running(tally, executor)) as work:
        for _ in work:
            if progress and tally.done > reported:
                reported = tally.done
                progress(report)
    return report


def running(tally: Tally, executor: Executor | None = None) -> Generator[None, None, None]:
    """Fill the tally, pausing often."""
    for data in tally.plan.data:
        yield from data.prepare(tally.plan.seed)
    if executor is not None:
        yield from _farming_out(tally, executor)
        return
    for cell, trial in tally.plan.trials():
        tally.add(cell, (yield from measuring(trial)))
        yield


def _farming_out(tally: Tally, executor: Executor) -> Iterator[None]:
    """Outcomes are taken in the order of the trials, whichever worker finishes first."""
    largest = max(cell.voters * cell.candidates for cell in tally.plan.cells)
    room = min(MAX_WAITING, MAX_WAITING_CELLS // largest)
    waiting: deque[tuple[int, Future[Outcome]]] = deque()

    def take_first() -> None:
        tally.add(waiting[0][0], waiting[0][1].result())
        waiting.popleft()

    try:
        for cell, trial in tally.plan.trials():
            waiting.append((cell, executor.submit(run_trial, trial)))
            while waiting and (len(waiting) >= room or waiting[0][1].done()):
                take_first()
                yield
        while waiting:
            take_first()
            yield
    finally:
        for _, future in waiting:
            future.cancel()
