"""Typed lines: one ranking a line, as people write them."""

import re
from collections.abc import Iterator
from itertools import islice

from fullrep.formats.box import BallotBox
from fullrep.formats.lines.affixes import Parts, Peeler, is_comment
from fullrep.formats.lines.preamble import Preamble, read_preamble
from fullrep.formats.lines.ranking import RankingReader
from fullrep.formats.lines.splitting import ARROW, LETTERS, Shield
from fullrep.formats.lines.style import WHOLE_LINE, Style, learn
from fullrep.formats.numbers import is_whole, read_count
from fullrep.formats.source import Numbered, filled_lines, unwrap
from fullrep.formats.wording import listed_names
from fullrep.names import clean_name, name_key

_SAMPLE_LINES = 300
_SAMPLE_CHARACTERS = 30_000
_MOST_REMEMBERED = 50_000
_RULE = re.compile(r"[-=_*~.]{3,}|```\w*|[\[\]]")
_PLAIN_VOTER = re.compile(r"[^\W\d][\w .'@-]{0,60}")


def read(text: str, box: BallotBox) -> None:
    preamble = read_preamble(islice(_content(text), 50), box)
    declared = frozenset(map(name_key, box.roster.names))
    sample = _sample(text, preamble)
    wrapped = _is_wrapped(sample, declared)
    if wrapped:
        sample = [(number, unwrap(line)) for number, line in sample]
    style = learn([line for _, line in sample], declared)
    if titles := preamble.take_titles(sample, style, box):
        sample = sample[titles:]
        style = learn([line for _, line in sample], declared)
    reader = _LineReader(style, box)
    reader.settle_numbers(sample)
    for number, line in _content(text):
        if number not in preamble.lines:
            reader.add(unwrap(line) if wrapped else line, number)
    reader.warn_of_doubts()


def _content(text: str) -> Iterator[Numbered]:
    for number, line in filled_lines(text):
        if line[0].isalnum() or not (is_comment(line) or _RULE.fullmatch(line)):
            yield number, line


def _sample(text: str, preamble: Preamble) -> list[Numbered]:
    sample, size = [], 0
    for number, line in _content(text):
        if number not in preamble.lines:
            sample.append((number, line))
            size += len(line)
            if len(sample) == _SAMPLE_LINES or (size > _SAMPLE_CHARACTERS and len(sample) > 3):
                break
    return sample


def _is_wrapped(sample: list[Numbered], declared: frozenset[str]) -> bool:
    """Whether a spreadsheet has put whole rankings in quotes."""
    quoted = [unwrap(line) for _, line in sample if line[0] == '"' and unwrap(line) != line.rstrip(",; \t")]
    if not quoted or any(name_key(line) in declared for line in quoted):
        return False
    others = [line for _, line in sample if '"' in line and unwrap(line) == line.rstrip(",; \t")]
    return not others and any(ARROW.search(line) or re.search("[,;\t]", line) for line in quoted)


class _LineReader:
    def __init__(self, style: Style, box: BallotBox) -> None:
        self.style = style
        self.box = box
        self.rankings = RankingReader(style, box)
        self.numbers_count = True
        self.remembered: dict[str, tuple[int, int, str]] = {}
        self.lone_names: dict[str, int] = {}
        if style.delimiter == "<":
            box.reading.direction = box.options.direction or "high"
            if not box.options.direction:
                box.warn("direction", "A < B was read as B is better than A. If not, switch the direction.")
        elif style.delimiter in (" ", LETTERS):
            box.remarks.append("each word is a name" if style.delimiter else "each letter is a name")

    def settle_numbers(self, sample: list[Numbered]) -> None:
        """Decide whether numbers before the rankings count voters or only number the lines."""
        box, chosen = self.box, self.box.options.layout
        parts = [Peeler(Shield(line), self.style.clues).peel() for _, line in sample]
        counts = [part.count for part in parts]
        if any(counts):
            box.reading.layouts += ("numbered",)
        first = [number for number, _ in sample[:1]]
        in_sequence = len(counts) > 2 and counts == [str(number) for number in range(1, len(counts) + 1)]
        if in_sequence and chosen is None:
            self.numbers_count = not parts[0].count_is_bare
            meaning, other = ("counts", "numbered") if self.numbers_count else ("list numbers", "lines")
            message = f"The numbers 1, 2, 3 (from {{lines}}) were read as {meaning}."
            box.warn("layout", f'{message} If they are not, choose the layout "{other}".', first)
        elif chosen == "numbered":
            self.numbers_count = False
        box.reading.layout = "lines" if self.numbers_count else "numbered"
        listed = [int(part.list_number) for part in parts if part.list_number and not part.count]
        if any(
            later <= earlier and later != 1 for earlier, later in zip(listed, listed[1:], strict=False)
        ) or (listed and listed[0] > 1 and listed != list(range(listed[0], listed[0] + len(listed)))):
            box.warn(
                "layout",
                'The list numbers are out of order, and were not read as counts. Write a count as "3:".',
            )

    def add(self, line: str, number: int) -> None:
        entry = self.remembered.get(line)
        if entry is None:
            entry = self._quick(line, number) or self._thorough(line, number)
            if len(self.remembered) < _MOST_REMEMBERED:
                self.remembered[line] = entry
        self.box.cast(entry[0], entry[1], number, entry[2])

    def _quick(self, line: str, number: int) -> tuple[int, int, str] | None:
        label, colon, ranking = line.rpartition(":")
        order = self.rankings.quick_order(ranking)
        if order is None or (colon and self.box.roster.find(line.split(">", 1)[0]) is not None):
            return None
        if not colon:
            return self.box.ballot(order, number), 1, ""
        if is_whole(label) and self.numbers_count:
            return self.box.ballot(order, number), int(label), ""
        if _PLAIN_VOTER.fullmatch(label) and not is_whole(label[1:]):
            return self.box.ballot(order, number), 1, clean_name(label)
        return None

    def _thorough(self, line: str, number: int) -> tuple[int, int, str]:
        shield = Shield(line, number)
        parts = Peeler(shield, self.style.clues).peel()
        if name_key(parts.voter) in ("total", "voters", "total votes") and (
            total := re.fullmatch(r"(\d{1,9})( \w+)?", parts.ranking or parts.count)
        ):
            self.box.stated_voters = int(total[1])
            return 0, 0, ""
        size = len(self.box.roster.names)
        ballot = self.rankings.ballot(parts.ranking, shield, number)
        self._note_lone_name(parts, shield, size, number)
        count = read_count(parts.count, number) if parts.count and self.numbers_count else 1
        return ballot, count, clean_name(parts.voter)

    def _note_lone_name(self, parts: Parts, shield: Shield, size: int, number: int) -> None:
        names = self.box.roster.names[size:]
        if len(names) == 1 and not parts.count and name_key(names[0]) == shield.key(parts.ranking):
            self.lone_names[names[0]] = number

    def warn_of_doubts(self) -> None:
        box, known = self.box, self.rankings.known
        lone = {name: line for name, line in self.lone_names.items() if name_key(name) not in known}
        if lone and self.style.delimiter != WHOLE_LINE:
            message = f"Read as a ballot for one candidate: {listed_names(list(lone))} ({{lines}})."
            box.warn("stray", f"{message} If it is a remark, put # before it.", list(lone.values()))
