"""A row for each voter and candidate, as databases and statistics programs keep rankings."""

import re
from collections.abc import Iterator

from fullrep.errors import InputError
from fullrep.formats.tables.cells import key_of
from fullrep.formats.tables.grid import Grid, Row
from fullrep.formats.tables.labels import is_about_the_record, words_of
from fullrep.formats.tables.table import Column, Table
from fullrep.formats.wording import quoted
from fullrep.limits import check_size
from fullrep.names import clean_name

_MARK = re.compile(r"rank(?:ing)?|position|preference|priority|order|place|score|rating|points")


def _columns(table: Table) -> tuple[Column, Column, Column] | None:
    """The columns of the voter, the candidate and the mark."""
    marks = [
        column for column in table.columns if column.holds_marks and _MARK.fullmatch(words_of(column.label))
    ]
    recurring = [c for c in table.columns if c.label and len(c.keys) < len(c.answers) and not c.holds_dates]
    voters = [
        c
        for c in recurring
        if is_about_the_record(c.label) and not re.match("cand|item|opt", key_of(c.label))
    ]
    if len(marks) != 1 or not voters:
        return None
    for column in recurring:
        if (
            column is not voters[0]
            and column is not marks[0]
            and (not column.holds_marks or len(recurring) == 3)
        ):
            pairs = set(zip(voters[0].cells, column.cells, strict=True))
            if 10 * len(pairs) >= 8 * table.height:
                return voters[0], column, marks[0]
    return None


def find(table: Table) -> Grid | None:
    """The same ballots with a row for each voter and a column for each candidate."""
    columns = _columns(table)
    if columns is None:
        return None
    places: dict[str, tuple[int, str]] = {}
    ballots: dict[str, tuple[int, dict[int, str]]] = {}
    for line, cells in table.grid.rows():
        if line > table.header_line:
            voter, name, mark = (
                "".join(cells[column.index : column.index + 1]).strip() for column in columns
            )
            if not voter or not name:
                raise InputError("This row lacks its voter or its candidate. Fill in both.", line)
            place = places.setdefault(key_of(name), (len(places), clean_name(name)))[0]
            check_size(candidates=len(places), ballots=len(ballots), line=line)
            if ballots.setdefault(voter, (line, {}))[1].setdefault(place, mark) != mark:
                raise InputError(f"{quoted(voter)} gives {quoted(name)} a second mark. Keep one.", line)

    def rows() -> Iterator[Row]:
        yield 0, ["Voter", *(f"{columns[2].label} [{name}]" for _, name in places.values())]
        for voter, (line, marks) in ballots.items():
            yield line, [voter, *(marks.get(place, "") for place in range(len(places)))]

    return Grid(rows, table.grid.delimiter)
