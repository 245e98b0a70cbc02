"""What every benchmark shares: a row of the report, and a stopwatch."""

import math
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def missed(self):
        too_high = self.at_most is not None and self.value > self.at_most
        return too_high or (self.at_least is not None and self.value < self.at_least)


def timed(work):
    """The seconds that one call takes, and what it returns."""
    start = time.perf_counter()
    value = work()
    return time.perf_counter() - start, value


def best_seconds(work, repeats=3):
    return min(timed(work)[0] for _ in range(repeats))


def geometric_mean(values):
    return math.exp(sum(map(math.log, values)) / len(values))
