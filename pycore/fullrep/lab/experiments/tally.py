"""The values measured so far, and their statistics."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

from fullrep.lab.experiments.designs import Column
from fullrep.lab.experiments.plan import Cell, Plan
from fullrep.lab.experiments.stats import Anova, anova, deviation
from fullrep.lab.experiments.trials import Outcome


@dataclass(frozen=True)
class Figure:
    runs: int
    mean: float | None
    sd: float | None
    paper: str | None
    note: str


@dataclass(frozen=True)
class VarianceTest:
    cell: Cell
    column: Column
    anova: Anova
    spread: float  # the highest mean less the lowest


class Tally:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.done = 0
        self._values: dict[tuple[int, Column, str], list[float]] = defaultdict(list)
        self._refusals: dict[tuple[int, Column], str] = {}
        self.cells_of_table: dict[str, list[int]] = defaultdict(list)
        for index, cell in enumerate(plan.cells):
            self.cells_of_table[cell.table].append(index)

    def add(self, cell: int, outcome: Outcome) -> None:
        for column, measured in outcome.items():
            if isinstance(measured, str):
                self._refusals[cell, column] = measured
            else:
                for measure, value in measured.items():
                    self._values[cell, column, measure].append(value)
        self.done += 1

    def figure(self, index: int, column: Column, measure: str) -> Figure:
        cell, values = self.plan.cells[index], self._values[index, column, measure]
        obstacle = cell.obstacle or self._refusals.get((index, column))
        return Figure(
            len(values),
            fmean(values) if values else None,
            deviation(values),
            self.plan.paper_figure(cell, column, measure),
            f"Not run. {obstacle}" if obstacle else "",
        )

    def tests(self) -> Iterator[VarianceTest]:
        for indices in self.cells_of_table.values() if self.plan.design.has_anova else ():
            for column in self.plan.method.columns:
                groups = [values for index in indices if (values := self._values[index, column, "of_ideal"])]
                if found := anova(groups):
                    means = [fmean(group) for group in groups]
                    yield VarianceTest(self.plan.cells[indices[0]], column, found, max(means) - min(means))
