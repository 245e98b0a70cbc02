"""What an experiment found."""

import csv
import io
from collections.abc import Iterator
from dataclasses import asdict
from itertools import product
from typing import Any

from fullrep.formats import spreadsheet_cell
from fullrep.lab.experiments.tables import as_text
from fullrep.lab.experiments.tally import Tally

FORMAT_VERSION = 1


class Report:
    """An experiment's figures so far. Printing it gives its tables."""

    def __init__(self, tally: Tally) -> None:
        self._tally = tally

    @property
    def done(self) -> int:
        """How many elections have been run."""
        return self._tally.done

    @property
    def total(self) -> int:
        return self._tally.plan.total

    @property
    def rows(self) -> list[dict[str, Any]]:
        """One for each data set, size, rule, algorithm and measure."""
        return list(self._rows())

    @property
    def anova(self) -> list[dict[str, Any]]:
        """Whether the share of the ideal depends on the number of voters. Only `voters` has this."""
        return [
            {
                "data": test.cell.data.name,
                "candidates": test.cell.candidates,
                "seats": test.cell.seats,
                "rule": test.column[0],
                "algorithm": test.column[1],
                **asdict(test.anova),
                "spread": test.spread,
            }
            for test in self._tally.tests()
        ]

    def to_dict(self) -> dict[str, Any]:
        plan = self._tally.plan
        return {
            "format": "fullrep-experiment",
            "version": FORMAT_VERSION,
            "experiment": plan.name,
            "seed": plan.seed,
            "runs": plan.runs,
            "beam_width": plan.method.beam_width,
            "samples": plan.method.samples,
            "steps": plan.method.steps,
            "time_limit": plan.method.time_limit,
            "scoring": plan.scoring,
            "complete": plan.complete,
            "done": self.done,
            "total": self.total,
            "rows": self.rows,
            "anova": self.anova,
        }

    def to_csv(self) -> str:
        rows, text = self.rows, io.StringIO()
        writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows({**row, "data": spreadsheet_cell(row["data"])} for row in rows)
        return text.getvalue()

    def __str__(self) -> str:
        return as_text(self._tally)

    def _rows(self) -> Iterator[dict[str, Any]]:
        plan = self._tally.plan
        for index, cell in enumerate(plan.cells):
            for column, measure in product(plan.method.columns, plan.method.measures):
                figure = self._tally.figure(index, column, measure)
                yield {
                    "data": cell.data.name,
                    "voters": cell.voters,
                    "candidates": cell.candidates,
                    "seats": cell.seats,
                    "rule": column[0],
                    "algorithm": column[1],
                    "measure": measure,
                    "runs": figure.runs,
                    "mean": figure.mean,
                    "sd": figure.sd,
                    "paper": float(figure.paper.lstrip("~")) if figure.paper else None,
                    "note": figure.note,
                }
