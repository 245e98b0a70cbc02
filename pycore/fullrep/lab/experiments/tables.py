"""An experiment's figures laid out for reading, in the terminal and in the page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fullrep.lab.experiments.designs import MEASURES, Column
from fullrep.lab.experiments.tally import Figure, Tally

AXES = {"data": "Data", "voters": "Voters", "candidates": "Candidates", "seats": "K/m"}
RULE_LABELS = {"monroe": "Monroe", "cc": "CC"}
ANOVA_TITLE = "Analysis of variance: does the share of the ideal depend on the number of voters?"
ANOVA_HEADER = ("Elections", "Algorithm", "F", "p", "Spread of the means")


@dataclass(frozen=True)
class Entry:
    value: float | None
    mean: str
    sd: str
    paper: str


@dataclass(frozen=True)
class Line:
    label: str
    x: float
    entries: list[Entry]
    was_run: bool


@dataclass(frozen=True)
class Table:
    measure: str
    quantity: str
    setting: str
    axis: str
    columns: list[tuple[str, str]]
    lines: list[Line]


def column_label(column: Column) -> tuple[str, str]:
    rule, algorithm = column
    return RULE_LABELS[rule], algorithm if algorithm in ("auto", "exact") else algorithm.upper()


def tables(tally: Tally) -> Iterator[Table]:
    plan = tally.plan
    columns = [column_label(column) for column in plan.method.columns]
    for measure in plan.method.measures:
        for setting, indices in tally.cells_of_table.items():
            lines = [_line(tally, index, measure) for index in indices]
            if any(line.was_run for line in lines):
                yield Table(measure, MEASURES[measure], setting, AXES[plan.design.axis], columns, lines)


def _line(tally: Tally, index: int, measure: str) -> Line:
    cell = tally.plan.cells[index]
    places = {"candidates": cell.candidates, "seats": cell.seats / cell.candidates}
    entries = [_entry(tally.figure(index, column, measure), measure) for column in tally.plan.method.columns]
    return Line(cell.label, places.get(tally.plan.design.axis, cell.voters), entries, not cell.obstacle)


def _entry(figure: Figure, measure: str) -> Entry:
    mean = "not run" if figure.note and not figure.runs else _number(figure.mean, measure)
    sd = "" if measure == "proven" else _number(figure.sd, measure)
    return Entry(figure.mean, mean, sd, figure.paper or "")


def _number(value: float | None, measure: str) -> str:
    if value is None:
        return ""
    if measure == "seconds":
        return f"{value:.{4 if value < 0.1 else 2 if value < 10 else 1}f}"
    return f"{value:.0%}" if measure == "proven" else f"{value:.4f}"


def anova_lines(tally: Tally) -> list[list[str]]:
    return [
        [
            test.cell.table,
            " ".join(column_label(test.column)),
            f"{test.anova.f:.2f}",
            "< 0.001" if test.anova.p < 0.001 else f"{test.anova.p:.3f}",
            f"{test.spread:.4f}",
        ]
        for test in tally.tests()
    ]


def notes(tally: Tally) -> list[str]:
    """What the reader doubted, and what was not run and why, once for each data set."""
    plan = tally.plan
    found = [f"{data.title}: {warning}" for data in plan.data for warning in data.warnings]
    for index, cell in enumerate(plan.cells):
        for column in plan.method.columns:
            if note := tally.figure(index, column, plan.method.measures[0]).note:
                found.append(f"{cell.data.title}: {note}")
    return list(dict.fromkeys(found))


def as_text(tally: Tally) -> str:
    """Markdown, lined up so that it reads as well in a terminal."""
    plan = tally.plan
    runs = f"Runs for each figure: {plan.runs:,}. Seed: {plan.seed}."
    parts = [f"{plan.design.title}. {runs}"]
    if tally.done < plan.total:
        parts.append(f"Unfinished: {tally.done:,} of {plan.total:,} elections were run.")
    for table in tables(tally):
        parts += [f"{table.quantity}: {table.setting}", _grid(list(_text_rows(table)))]
    if lines := anova_lines(tally):
        parts += [ANOVA_TITLE, _grid([ANOVA_HEADER, *lines])]
    return "\n\n".join([*parts, *notes(tally)])


def _text_rows(table: Table) -> Iterator[list[str]]:
    rules = [rule for rule, _ in table.columns]
    yield [
        table.axis,
        *(
            f"{rule} {name}" if rules.index(rule) == at else name
            for at, (rule, name) in enumerate(table.columns)
        ),
    ]
    for line in table.lines:
        yield [line.label, *(entry.mean for entry in line.entries)]
        for label, texts in (
            ("  sd", [entry.sd for entry in line.entries]),
            ("  paper", [entry.paper for entry in line.entries]),
        ):
            if any(texts):
                yield [label, *texts]


def _grid(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    return "\n".join(
        "| " + " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + " |"
        for row in (rows[0], rule, *rows[1:])
    )
