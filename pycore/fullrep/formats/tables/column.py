"""One column of a table: its heading, and a sample of its cells."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from fullrep.formats.numbers import is_whole
from fullrep.formats.tables.cells import OVERVOTE, is_date, is_nothing, key_of, mark_of
from fullrep.formats.tables.labels import (
    asks_for_ranking,
    column_letter,
    is_other_question,
    rank_label,
)


@dataclass(eq=False)
class Column:
    """`group` is the question that the header puts the column under, and `item` its part of that question."""

    index: int
    label: str
    cells: list[str]
    group: str | None = None
    item: str = ""

    @cached_property
    def answers(self) -> list[str]:
        return [cell for cell in self.cells if cell and not is_nothing(cell) and key_of(cell) not in OVERVOTE]

    @cached_property
    def keys(self) -> Counter[str]:
        return Counter(map(key_of, self.answers))

    @cached_property
    def holds_marks(self) -> bool:
        return 2 * sum(mark_of(cell) is not None for cell in self.answers) >= max(1, len(self.answers))

    @cached_property
    def holds_dates(self) -> bool:
        """Whether the column records when. Under "1st choice", dates and times are candidates."""
        if 2 * sum(map(is_date, self.answers)) <= len(self.answers):
            return False
        rank = rank_label(self.label)
        return not (rank and rank.explicit) and not asks_for_ranking(self.label)

    @property
    def has_gaps(self) -> bool:
        return len(self.answers) < len(self.cells)

    @property
    def numbers_the_rows(self) -> bool:
        numbers = [int(cell) for cell in self.cells[:20] if is_whole(cell)]
        if len(numbers) < 3 or any(a >= b for a, b in pairwise(numbers)):
            return False
        return numbers[-1] - numbers[0] == len(numbers) - 1 or numbers[0] > 999

    @cached_property
    def is_other_question(self) -> bool:
        return self.holds_dates or (bool(self.label) and self.group is None and is_other_question(self.label))

    @property
    def title(self) -> str:
        return self.label or f"Column {column_letter(self.index)}"
