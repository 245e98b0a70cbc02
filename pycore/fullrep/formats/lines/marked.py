"""Lines that number their names: "1. Art 2. Go", or "Art=2, Go=1"."""

import re
from collections.abc import Sequence

from fullrep.errors import InputError
from fullrep.formats.box import BallotBox, order_by_marks
from fullrep.formats.lines.affixes import is_comment
from fullrep.formats.numbers import read_count
from fullrep.formats.source import Numbered, filled_lines, unwrap
from fullrep.formats.tables.marks import Marks, settle_direction
from fullrep.formats.tables.table import Column
from fullrep.formats.wording import quoted
from fullrep.names import clean_name, name_key

_PLACE = re.compile(r"(?:^|(?<=[\s,;]))(\d{1,3})(?:(?:st|nd|rd|th)(?: choice)?[:.]?\s|[.)](?!\d))\s*")
_PAIR = re.compile(
    r"\s*+([^=:()]*[^\W\d][^=:()]*?)\s*(?:[=:]\s*(\d{1,4}(?:\.\d+)?)|\((\d{1,4}(?:\.\d+)?)\))\s*"
)
_LONGEST_PAIR = 120

# A line's voter or count, and its names with their numbers.
Marked = tuple[str, list[tuple[str, str]]]


def _places(line: str) -> Marked | None:
    label, *pieces = _PLACE.split(line)
    label = label.strip()
    names = [name.strip(" ,;\t>") for name in pieces[1::2]]
    if not names or pieces[0] != "1" or not all(names) or (label and not label.endswith(":")):
        return None
    return label[:-1], list(zip(names, pieces[::2], strict=True))


def _pairs(line: str) -> Marked | None:
    pieces = re.split("[,;\t]", line)
    if ">" in line or re.search(r"\d:\d\d", line) or max(map(len, pieces)) > _LONGEST_PAIR:
        return None
    label = ""
    if not _PAIR.fullmatch(pieces[0]):
        label, _, pieces[0] = pieces[0].partition(":")
    pairs = [_PAIR.fullmatch(piece) for piece in pieces]
    return (label, [(pair[1], pair[2] or pair[3]) for pair in pairs if pair]) if all(pairs) else None


def _sample(head: Sequence[Numbered]) -> tuple[bool, int, list[Marked]] | None:
    """Whether the numbers come first, the line of the first ballot, and the ballots, if all lines agree."""
    lines = [(number, unwrap(line)) for number, line in head[:50] if not is_comment(line)]
    if len(lines) > 1 and not re.search(r"\d.*[,;\t].*\d|1(?:st|[.)])", lines[0][1][:500]):
        lines = lines[1:]
    for numbers_first, split in ((True, _places), (False, _pairs)):
        ballots = []
        for _, line in lines:
            if not (ballot := split(line)):
                break
            ballots.append(ballot)
        else:
            marks: dict[str, set[str]] = {}
            for name, mark in (pair for _, pairs in ballots for pair in pairs):
                marks.setdefault(name_key(name), set()).add(mark)
            # "Room (1), Room (2)" and "Art (2024), Go (2025)" are names.
            distinct = all(len({name for name, _ in pairs}) == len(pairs) for _, pairs in ballots)
            vary = any(len(own) > 1 for own in marks.values()) or "(" not in lines[0][1] if lines else False
            if any(len(pairs) > 1 for _, pairs in ballots) and (numbers_first or (distinct and vary)):
                return numbers_first, lines[0][0], ballots
    return None


def read(text: str, head: Sequence[Numbered], box: BallotBox) -> bool:
    """Read the text, if its lines are of this kind."""
    found = _sample(head)
    if found is None:
        return False
    numbers_first, first_line, ballots = found
    box.reading.layout = "lines"
    sign = 1
    if not numbers_first:
        rows = [{name_key(name): mark for name, mark in pairs} for _, pairs in ballots]
        keys = dict.fromkeys(key for row in rows for key in row)
        marks = Marks([Column(0, key, [row.get(key, "") for row in rows]) for key in keys])
        sign = settle_direction(*marks.direction(""), box)
    for number, line in filled_lines(text):
        if is_comment(line):
            continue
        if number < first_line:
            box.title = unwrap(line)
            continue
        ballot = (_places if numbers_first else _pairs)(unwrap(line))
        if ballot is None:
            raise InputError(f"{quoted(line)} does not number its names as the lines above do.", number)
        label, pairs = ballot
        order = order_by_marks((sign * float(mark), box.roster.mention(name, number)) for name, mark in pairs)
        is_count = label.strip().isdecimal()
        box.add(
            order, read_count(label, number) if is_count else 1, number, "" if is_count else clean_name(label)
        )
    return True
