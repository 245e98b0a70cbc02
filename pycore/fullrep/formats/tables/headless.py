"""Rows with no header. Plain rankings are typed lines; this finds those with other columns beside them."""

import re

from fullrep.formats.numbers import YEAR
from fullrep.formats.tables import candidate_columns, joined_cell
from fullrep.formats.tables.column import Column
from fullrep.formats.tables.question import Evidence, Question
from fullrep.formats.tables.rank_columns import pools_of
from fullrep.formats.tables.table import Table
from fullrep.formats.wording import quoted

# "Ann: A", "1. A", "3 x A" and the like start a typed line, and are no cell.
TYPED_START = re.compile(r".*[:>=≻→~]|[^\w\"]|\d+\s*[.)x×*]\s*[^\d\s]|\d+[x×] |\d+ (?!\d{3}$)|.* [-–] ")


def _label_beside(column: Column, table: Table) -> str | None:
    """The heading that a column outside the ranking might have had."""
    if column.holds_dates:
        return "Timestamp"
    if len(column.answers) < table.height - 1 or any(TYPED_START.match(cell) for cell in column.answers):
        return None
    if all(re.fullmatch(r"[-\d.,]+", cell) for cell in column.answers):
        if column.numbers_the_rows:
            return "ID"
        is_one_name = len(column.keys) == 1 and len(column.answers[0]) > 2
        return None if is_one_name or all(map(YEAR.fullmatch, column.answers)) else "Count"
    if all("@" in cell for cell in column.answers):
        return "Email"
    return "Name" if table.height > 1 and 5 * len(column.keys) >= 4 * table.height else None


def find(table: Table) -> list[Question]:
    columns = [column for column in table.columns if column.answers]
    numeric = [column for column in columns if column.holds_marks and re.search(r"\d", column.answers[0])]
    if len(numeric) > 1 and len(numeric) >= len(columns) - 2:
        others = [column for column in columns if column not in numeric]
        if all(column.index < numeric[0].index and _label_beside(column, table) for column in others):
            return _numbers_alone(table, numeric, others)
    pool = max(pools_of([column for column in columns if column not in numeric]), key=len, default=[])
    if not pool:
        return _joined(table, columns)
    # A name that is always first or always last is in no other column.
    before = [column for column in columns if column.index < pool[0].index]
    while (
        before and _label_beside(before[-1], table) is None and len(before[-1].keys) <= 2 and len(before) > 1
    ):
        pool.insert(0, before.pop())
    after = [column for column in columns if column.index > pool[-1].index]
    labels = [_label_beside(column, table) for column in before + after]
    if not labels or not all(labels) or any(re.search("[>≻→]", cell) for c in pool for cell in c.answers):
        return []
    # A few short ballots may well start with names that no other holds.
    is_complete = len({key for column in pool for key in column.keys}) == len(pool) > 2 - (table.height > 2)
    is_last = "Name" in labels[len(before) :]
    if is_last or ("Name" in labels and table.height < 6 and not is_complete and labels[0] == "Name"):
        return []
    question = Question("The rankings", "ranks", pool, Evidence.SURE)
    for column, label in zip(before + after, labels, strict=True):
        column.label = label or ""
        if label in ("Name", "ID"):
            meaning = "voters' names" if label == "Name" else "row numbers, not counts"
            question.doubt = (
                f"There is no header, and the column with {quoted(column.answers[0])} was read as {meaning}. "
                'If that is wrong, choose the layout "lines".'
            )
    return [question]


def _joined(table: Table, columns: list[Column]) -> list[Question]:
    if not any(column.holds_dates for column in columns) and table.grid.delimiter != "\t":
        return []
    questions = [
        question for question in joined_cell.find(table, set(), False) if question.evidence > Evidence.WEAK
    ]
    for column in columns if questions else []:
        if all(column is not question.columns[0] for question in questions):
            column.label = _label_beside(column, table) or ""
    return questions


def _numbers_alone(table: Table, numeric: list[Column], others: list[Column]) -> list[Question]:
    for column in others:
        column.label = _label_beside(column, table) or ""
    questions = list(candidate_columns.find(table))
    if len(questions) == 1 and len(questions[0].columns) < len(numeric):
        questions[0].columns, questions[0].names = numeric, [column.title for column in numeric]
    return questions[:1]
