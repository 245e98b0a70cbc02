"""A whole ranking in one cell."""

import re
from collections.abc import Iterator, Sequence

from fullrep.formats.box import BallotBox, order_by_marks
from fullrep.formats.lines.ranking import RankingReader
from fullrep.formats.lines.splitting import ARROW, Shield, numbered_places
from fullrep.formats.lines.style import are_letters, learn, moves_about
from fullrep.formats.source import CELL_LINE_BREAK
from fullrep.formats.tables.cells import is_nothing, key_of
from fullrep.formats.tables.column import Column
from fullrep.formats.tables.labels import asks_for_ranking, words_of
from fullrep.formats.tables.question import Evidence, Question
from fullrep.formats.tables.table import Table
from fullrep.formats.wording import quoted

_SAMPLED = 200


def _sample(column: Column) -> list[str]:
    return [cell.replace(CELL_LINE_BREAK, "\n") for cell in column.answers[:_SAMPLED]]


def _delimiter(cells: Sequence[str]) -> str | None:
    # Microsoft Forms ends every ranking with a semicolon, whatever the names hold.
    if all(cell.endswith(";") for cell in cells):
        return ";"
    if 3 * sum(bool(ARROW.search(Shield(cell[:5000]).text)) for cell in cells) >= len(cells):
        return ">"
    return next((mark for mark in "\n;|," if 3 * sum(mark in cell for cell in cells) >= len(cells)), None)


def _are_numbered(cells: Sequence[str]) -> bool:
    """Whether the cells read "1. Art 2. Go". In "1. Art;3. Chess;2. Go" the numbers are part of the names."""
    found = [numbered_places(cell[:5000]) for cell in cells if re.match(r"\d|first", key_of(cell))]
    places = [[place for _, place in names[1]] if names else [] for names in found]
    return (
        2 * len(places) > len(cells)
        and all(own and own == sorted(own) for own in places)
        and max(map(len, places)) > 1
    )


def find(table: Table, taken: set[int], forced: bool) -> Iterator[Question]:
    for column in table.columns:
        is_ballot = words_of(column.label) in ("ballot", "votes", "ballots")
        if column.index in taken or not column.answers or (column.is_other_question and not is_ballot):
            continue
        # Qualtrics can export the order in which it showed the items.
        if re.search(r"display order|_do$", key_of(column.label)):
            continue
        if evidence := _evidence(column) or (Evidence.WEAK if forced and not column.holds_marks else None):
            question = Question(column.title, "cell", [column], evidence)
            if evidence < Evidence.SURE:
                question.doubt = f"The names under {quoted(column.title)} were read as a ranking, best first."
            yield question


def _evidence(column: Column) -> Evidence | None:
    cells = _sample(column)
    if _are_numbered(cells):
        return Evidence.SURE
    delimiter = _delimiter(cells)
    says_so = asks_for_ranking(column.label)
    if delimiter is None:
        return Evidence.LIKELY if says_so and (moves_about(cells, " ") or are_letters(cells)) else None
    rows = [[key for part in cell.split(delimiter) if (key := key_of(part))] for cell in cells]
    names = [name for row in rows for name in row]
    recur = 4 * len(set(names)) <= 3 * len(names)
    if delimiter == ">" and (recur or says_so or len(rows) < 4):
        return Evidence.SURE
    same_length = len({len(row) for row in rows}) == 1
    if same_length and len(rows[0]) > 1 and all(cell.endswith(";") for cell in cells):
        return Evidence.SURE
    if says_so and (recur or len(rows) < 4) and not column.holds_marks:
        return Evidence.SURE if same_length or moves_about(cells, delimiter) else Evidence.LIKELY
    if not recur and not all(cell.endswith(";") for cell in cells):
        return None
    if moves_about(cells, delimiter):
        return Evidence.SURE if same_length else Evidence.LIKELY
    return Evidence.WEAK


class Reader:
    def __init__(self, question: Question, box: BallotBox) -> None:
        self.box = box
        cells = _sample(question.columns[0])
        delimiter = _delimiter(cells) if cells else None
        is_exported = delimiter == "\n" or (delimiter == ";" and not any(" = " in cell for cell in cells))
        # A form's own separator is taken at its word, so that names may hold any other sign.
        self.delimiter = delimiter if is_exported else None
        self.numbered = _are_numbered(cells)
        style, _ = learn([(0, " ".join(cell.split("\n"))) for cell in cells], frozenset())
        self.typed = RankingReader(style, box)

    def ballot(self, cells: Sequence[str], line: int) -> int:
        text = cells[0].strip().replace(CELL_LINE_BREAK, "\n")
        if is_nothing(text):
            return self.box.ballot([], line)
        if self.numbered and (places := numbered_places(text)):
            marks = [(place, self.box.roster.mention(name, line)) for name, place in places[1]]
            return self.box.ballot(order_by_marks(marks), line)
        if self.delimiter is not None:
            names = [name.strip() for name in text.split(self.delimiter)]
            if self.delimiter == "\n" or self.numbered:
                names = [re.sub(r"^(?:\d+[.):]|[-•])\s+", "", name) for name in names]
            return self.box.ballot([self.box.roster.mention(name, line) for name in names if name], line)
        if (order := self.typed.quick_order(text)) is not None:
            return self.box.ballot(order, line)
        shield = Shield(text, line)
        return self.typed.ballot(shield.text, shield, line)
