"""Columns as ballots: the textbook's preference schedule, or a column for each judge."""

import re
from itertools import islice, zip_longest

from fullrep.formats.tables.cells import is_nothing, key_of, mark_of
from fullrep.formats.tables.grid import Grid, Row
from fullrep.formats.tables.labels import WEIGHT, is_about_the_record, rank_label, words_of
from fullrep.formats.tables.marks import Marks
from fullrep.formats.tables.table import Column, count_title_rows, filled
from fullrep.limits import MAX_CANDIDATES, check_size

_COUNT = re.compile(r"\(?([\d.,' ]*\d%?) ?(?:x|×|vot\w+|ballots?|people|students?)?\)?", re.IGNORECASE)
_CANDIDATES = ("candidate", "candidates", "option", "options", "alternative", "alternatives")
_RANKS = ("rank", "ranking", "choice", "preference", "place", "position")


def _counts(cells: list[str]) -> list[str] | None:
    matches = [_COUNT.fullmatch(cell) for cell in cells]
    return [match[1] for match in matches if match] if cells and all(matches) else None


def _without_margins(rows: list[Row]) -> list[list[str]]:
    """The rows at one width, without columns that are empty or that total the others."""
    columns = zip_longest(*(cells for _, cells in rows), fillvalue="")
    kept = [column for column in columns if any(column) and key_of(column[0]) not in ("total", "sum")]
    return [list(row) for row in zip(*kept, strict=True)]


def _has_repeats(lines: list[list[str]]) -> float:
    keys = [[key_of(cell) for cell in line if not is_nothing(cell)] for line in lines]
    return sum(len(set(line)) < len(line) for line in keys) / max(1, len(keys))


def _strictness(lines: list[list[str]]) -> float:
    across = [Column(index, "", list(cells)) for index, cells in enumerate(zip(*lines, strict=True))]
    answers = [cell for column in across for cell in column.answers]
    are_marks = answers and 10 * sum(mark_of(cell) is not None for cell in answers) >= 9 * len(answers)
    return Marks(across).strict if are_marks else -1


class Schedule:
    """A table taken apart as if its columns were ballots."""

    def __init__(self, rows: list[Row], delimiter: str) -> None:
        rows = rows[count_title_rows(rows) :]
        self.line = rows[0][0]
        width = max(len(cells) for _, cells in rows)
        lacks_corner = len(rows[0][1]) == width - 1 and all(len(cells) == width for _, cells in rows[1:2])
        if lacks_corner and (delimiter.startswith(" ") or _counts(rows[0][1])):
            rows = [(self.line, ["", *rows[0][1]]), *rows[1:]]
        table = _without_margins(rows) or [[""]]
        last = words_of(table[-1][0])
        counts_come_last = WEIGHT.fullmatch(last) or (
            last == "total" and not _counts(table[-2 % len(table)][1:])
        )
        if len(table) > 2 and counts_come_last and _counts(table[-1][1:]):
            has_top = not rank_label(table[0][0])
            self.line, table = rows[-1][0], [table[-1], *table[has_top:-1]]
        self.has_labels = not _counts(table[0][:1])
        self.corner = words_of(table[0][0]) if self.has_labels else ""
        self.labels = [row[0] for row in table[1:]] if self.has_labels else []
        self.top = table[0][self.has_labels :]
        self.body = [row[self.has_labels :] for row in table[1:]]
        self.ballots = [list(cells) for cells in zip(*self.body, strict=True)]
        self.counts = _counts(self.top)
        ranks = [rank_label(label) for label in self.labels]
        self.rows_are_ranks = [rank.rank if rank else 0 for rank in ranks] == list(range(1, len(ranks) + 1))
        self.says_ranks = bool(ranks) and all(rank and rank.explicit for rank in ranks)

    def is_likely(self) -> bool:
        if len(self.body) < 2 or not self.ballots or not all(self.top):
            return False
        if self.says_ranks and self.rows_are_ranks:
            return True
        if is_about_the_record(self.corner) and self.corner not in ("name", "voter", "judge"):
            return False
        top_is_ranks = all(
            rank and rank.rank == place for place, rank in enumerate(map(rank_label, self.top), 1)
        )
        down, across = _strictness(self.ballots), _strictness(self.body)
        if down >= 0:
            return self._marks_run_down(down, across)
        if any(">" in cell for row in self.body for cell in row) or _has_repeats(self.ballots) > 0.2:
            return False
        if not self.rows_are_ranks or set(map(key_of, self.top)) & {key_of(c) for r in self.body for c in r}:
            return False
        if any(rank and rank.explicit for rank in map(rank_label, self.top)) or len(self.top) < 2:
            return False
        names = {key_of(cell) for row in self.body for cell in filled(row)}
        if 4 * len(names) > 3 * sum(len(filled(row)) for row in self.body):
            return False
        return (
            self.corner in _RANKS
            or _has_repeats(self.body) > 0.3
            or (self.counts is not None and not top_is_ranks)
        )

    def _marks_run_down(self, down: float, across: float) -> bool:
        if not self.has_labels or any(mark_of(label) for label in self.labels) or len(self.top) < 2:
            return False
        if self.corner in _CANDIDATES or (self.counts and WEIGHT.fullmatch(self.corner)):
            return True
        by_voters = all(re.match(r"(?:voter|judge) ", key_of(cell)) for cell in self.top)
        return by_voters or (down >= 0.9 and across <= 0.5)

    def turned(self) -> list[Row]:
        """The same ballots with a row for each, under a header."""
        if not self.rows_are_ranks and _strictness(self.ballots) >= 0:
            headings = [f"Ballots [{label}]" for label in self.labels]
        else:
            headings = [f"Rank {rank}" for rank in range(1, len(self.body) + 1)]
        rows = [[first, *cells] for first, cells in zip(self.counts or self.top, self.ballots, strict=False)]
        return [(0, ["Count" if self.counts else "Voter", *headings]), *((self.line, row) for row in rows)]


def find(grid: Grid, sample: list[Row], forced: bool) -> Grid | None:
    """The grid turned on its side, if its columns are ballots."""
    if not forced and not Schedule(sample, grid.delimiter).is_likely():
        return None
    rows = [
        (line, [cell.strip() for cell in cells]) for line, cells in islice(grid.rows(), MAX_CANDIDATES + 30)
    ]
    check_size(candidates=len(rows) - 20)
    turned = Schedule(rows, grid.delimiter).turned()
    return Grid(lambda: iter(turned), grid.delimiter)
