"""Columns as ranks: each cell names a candidate."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from fullrep.formats.box import BallotBox, order_of
from fullrep.formats.tables.cells import OVERVOTE, is_nothing, key_of, mark_of
from fullrep.formats.tables.column import Column
from fullrep.formats.tables.labels import (
    RankLabel,
    asks_for_ranking,
    rank_label,
    shared_start,
)
from fullrep.formats.tables.question import Evidence, Question, span_title
from fullrep.formats.tables.table import Table
from fullrep.formats.tables.writing import from_spreadsheet_cell
from fullrep.formats.vocabulary import RANK_WORD
from fullrep.formats.wording import listed_names

# These mean "no choice", unless somebody is called so.
_ALSO_NAMES = ("None", "Nan", "Na", "Skip", "Blank", "Abstain")

Ranked = tuple[RankLabel, Column]


def find(table: Table, taken: set[int]) -> Iterator[Question]:
    free = [column for column in table.columns if column.index not in taken and not column.holds_dates]
    pools = [
        pool for pool in pools_of([column for column in free if not column.is_other_question]) if _vary(pool)
    ]
    used: set[int] = set()
    singles = []
    groups = _rank_groups(free)
    grouped = {column for group in groups if len(group) > 1 for _, column in group}
    loose = [column for column in free if column not in grouped]
    for group in groups:
        columns = [column for _, column in sorted(group, key=lambda item: item[0].rank)]
        explicit = sum(label.explicit or column.item.isdecimal() for label, column in group) * 2 > len(group)
        explicit |= len(group) > 1 and all(re.search(r"\d(?:st|nd|rd|th)$", c.label) for c in columns)
        if not any(column.answers for column in columns) and table.height:
            continue
        # "Backup 1" and "Backup 2" continue the column before them.
        if not explicit and any(pool[1:] == columns and pool[0] in loose for pool in pools):
            continue
        if len(columns) == 1:
            singles += columns if explicit and group[0][0].rank == 1 else []
        elif explicit or (_vary(columns) and _overlap(columns)) or all(c.label.isdecimal() for c in columns):
            used.update(column.index for column in columns)
            question = _question(columns, Evidence.SURE if explicit else Evidence.LIKELY, loose)
            ranks = [label.rank for label, _ in group]
            if min(ranks) > 1 or max(ranks) - min(ranks) >= len(ranks):
                question.doubt = question.doubt or _read_in_order(columns)
            yield question
    for pool in pools:
        if used.isdisjoint(column.index for column in pool):
            used.update(column.index for column in pool)
            points = [mark_of(column.label) for column in pool]
            if all(mark and mark.direction == "high" for mark in points):
                pool.sort(key=lambda column: mark_of(column.label) or (), reverse=True)
            says_so = asks_for_ranking(pool[0].label) or rank_label(pool[0].label)
            question = _question(pool, Evidence.WEAK if pool[0].holds_marks else Evidence.LIKELY, loose)
            if not (says_so and not any(column.label for column in pool[1:])):
                question.doubt = _read_in_order(pool)
            yield question
    for column in singles:
        if column.index not in used:
            yield _question([column], Evidence.WEAK, loose)


def _read_in_order(columns: list[Column]) -> str:
    titles = listed_names([column.title for column in columns], 8)
    return f"The columns {titles} were read as first choice, second choice and so on."


def _question(columns: list[Column], evidence: Evidence, others: list[Column]) -> Question:
    labels = [column.label for column in columns if column.label] or [columns[0].title]
    shared = shared_start(labels)
    shared = shared[: max(shared.rfind(" "), 0)] if shared[-1:].isalpha() else shared
    shared = re.sub(rf"[\s:\[(#_-]*(?:\b{RANK_WORD})?[\s:\[(#_-]*$", "", shared[:300], flags=re.IGNORECASE)
    question = Question(columns[0].group or shared or span_title(labels), "ranks", columns, evidence)
    names = {key for column in columns for key in column.keys}
    inside = {column.index for column in columns}
    beside = [
        other.title
        for other in others
        if other.index in (min(inside) - 1, max(inside) + 1)
        and other.label
        and other.group in (None, columns[0].group)
        and not other.is_other_question
        and not other.holds_marks
        and 2 * sum(other.keys[key] for key in names) > len(other.answers)
    ]
    if beside:
        question.doubt = (
            f"Skipped, as its heading gives no next rank, though it names candidates: {listed_names(beside)}."
        )
    return question


def _rank_groups(columns: list[Column]) -> list[list[Ranked]]:
    """Columns whose headings differ in the rank alone; then those that merely count upwards."""
    by_wording: dict[str, list[list[Ranked]]] = {}
    for column in columns:
        label = None if column.is_other_question else rank_label(column.label)
        if label:
            wording = column.group or re.sub(r"\(optional\)|^q?\d+[.):]|[\W_]", "", label.rest)
            groups = by_wording.setdefault(wording, [[]])
            if any(label.rank == other.rank for other, _ in groups[-1]):
                groups.append([])
            groups[-1].append((label, column))
    found = sorted((group for groups in by_wording.values() for group in groups), key=lambda g: g[0][1].index)
    joined: list[list[Ranked]] = []
    for group in found:
        if joined and _continues(joined[-1], group):
            joined[-1] += group
        else:
            joined.append(group)
    return joined


def _continues(group: list[Ranked], more: list[Ranked]) -> bool:
    if min(label.rank for label, _ in more) != max(label.rank for label, _ in group) + 1:
        return False
    return (group[-1][0].explicit and more[0][0].explicit) or _overlap([c for _, c in group + more])


def _overlap(columns: Sequence[Column]) -> bool:
    return any(times > 1 for times in Counter(key for column in columns for key in column.keys).values())


def _vary(columns: Sequence[Column]) -> bool:
    """Whether few rows give one answer twice, as rows of yes and no do."""
    rows = [
        [key_of(cell) for cell in row if not is_nothing(cell)]
        for row in zip(*(c.cells for c in columns), strict=True)
    ]
    rows = [row for row in rows if len(row) > 1]
    return bool(rows) and 3 * sum(len(set(row)) < len(row) for row in rows) <= len(rows)


def pools_of(columns: Sequence[Column]) -> Iterator[list[Column]]:
    """Runs of neighbouring columns that draw on the same names."""
    homes = Counter(key for column in columns for key in column.keys)

    def shares(column: Column) -> bool:
        return 3 * sum(times for key, times in column.keys.items() if homes[key] > 1) >= max(
            1, len(column.answers)
        )

    members: list[Column] = []
    for column in columns:
        follows = bool(members) and members[-1].index == column.index - 1
        if shares(column) or (follows and not column.label and column.answers and not column.holds_marks):
            members.append(column)
    for _, numbered in groupby(enumerate(members), lambda item: item[1].index - item[0]):
        run = [column for _, column in numbered]
        last_home = {key: place for place, column in enumerate(run) for key in column.keys}
        start = reach = 0
        for place, column in enumerate(run):
            reach = max([reach, *(last_home[key] for key in column.keys)])
            if place + 1 == len(run) or (reach <= place and run[place + 1].label):
                if place > start:
                    yield run[start : place + 1]
                start = place + 1


class Reader:
    def __init__(self, question: Question, box: BallotBox) -> None:
        self.box = box
        self.whole = {key for column in question.columns for key in column.keys}
        self.zero_is_a_name = all(column.holds_marks or not column.answers for column in question.columns)
        # Cells known to hold one name, or none.
        self.indices: dict[str, int | None] = {}

    def ballot(self, cells: Sequence[str], line: int) -> int:
        try:
            return self.box.ballot(
                [index for cell in cells if (index := self.indices[cell]) is not None], line
            )
        except KeyError:
            faults: dict[str, None] = {}
            ties = [self._tie(cell, line, faults) for cell in cells]
            if any(cell.strip() in _ALSO_NAMES and any(ties[place:]) for place, cell in enumerate(cells)):
                faults["no-name"] = None
            return self.box.ballot(order_of(ties), line, tuple(faults))

    def _several(self, text: str, separator: str) -> list[str]:
        """The names in a cell, if each also fills a cell by itself."""
        parts = [part.strip() for part in re.split(separator, text) if part.strip()]
        known = all(key_of(part) in self.whole or self.box.roster.find(part) is not None for part in parts)
        return parts if len(parts) > 1 and known else []

    @staticmethod
    def _spaced_tie(text: str) -> list[str]:
        return re.split(r"\s[=~]\s", text) if re.search(r"\S\s[=~]\s\S", text) else []

    def _tie(self, cell: str, line: int, faults: dict[str, None]) -> list[int]:
        text = from_spreadsheet_cell(cell.strip())
        if is_nothing(text) or (text == "0" and not self.zero_is_a_name):
            if text not in _ALSO_NAMES:
                self.indices[cell] = None
            return []
        if tied := self._several(text, "[=~]") or self._spaced_tie(text):
            return [self.box.roster.mention(name, line) for name in tied]
        if key_of(text) in OVERVOTE or self._several(text, "[|;]") or self._several(text, "[,/]"):
            faults["overvote"] = None
            return []
        if self.zero_is_a_name:
            text = re.sub(r"^(\d+)[.,]0+$", r"\1", text)
        index = self.indices[cell] = self.box.roster.mention(text, line)
        return [index]
