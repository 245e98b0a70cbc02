"""Warnings about typed lines that could be meant in more than one way."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from fullrep.formats.box import BallotBox
from fullrep.formats.lines.affixes import is_comment
from fullrep.formats.lines.splitting import DELIMITERS
from fullrep.formats.lines.style import Sampled, Style, moves_about
from fullrep.formats.lines.writing import SIGNATURE
from fullrep.formats.numbers import is_whole
from fullrep.formats.source import filled_lines
from fullrep.formats.vocabulary import RANK_WORD, VOTERS
from fullrep.formats.wording import listed_names, quoted

_HEADING = re.compile(
    rf"(?:1st|2nd|3rd|first|second|third) {RANK_WORD}|1st|2nd|rank ?[123]|number of {VOTERS}|timestamp",
    re.IGNORECASE,
)


def numbers_count(sample: Sequence[Sampled], style: Style, box: BallotBox) -> bool:
    """Whether numbers beside the rankings count voters, rather than number the lines."""
    counts = [line.parts.count for line in sample]
    if any(counts):
        box.reading.layouts += ("numbered",)
    if box.options.layout is not None or not any(counts):
        return box.options.layout != "numbered"
    are_bare = sample[0].parts.count_is_bare
    unmarked = all(
        re.match(r"\W?\d" if line.parts.count_is_bare else r"\d+\s*:", line.text) for line in sample
    )
    if unmarked and (are_labels := _are_labels(counts, are_bare)) is not None:
        meaning, other = ("list numbers", "lines") if are_labels else ("counts", "numbered")
        message = f"The numbers {counts[0]}, {counts[1]} and so on (from {{lines}}) were read as {meaning}."
        box.warn("layout", f'{message} If they are not, choose the layout "{other}".', [sample[0].number])
        return not are_labels
    counted = [line for line in sample if line.parts.count]
    # "Alien 3" among lines that count nobody
    are_odd = len(counted) < len(sample) and all(re.search(r"\w \d+$", line.text) for line in counted)
    # "300", and never another number
    are_odd |= len({line.parts.count for line in counted}) == 1 and len(counted[0].parts.count) > 2
    if counted[0].parts.count_is_bare and (style.counts_are_guessed or are_odd):
        message = f"{counted[0].parts.count} ({{lines}}) was read as a number of voters."
        box.warn("layout", f"{message} If it is part of a name, put the name in quotes.", [counted[0].number])
    return True


def _are_labels(counts: list[str], are_bare: bool) -> bool | None:
    """Whether rising numbers more likely number the lines. None where nothing suggests it."""
    if len(counts) < 2 or not all(map(is_whole, counts)):
        return None
    numbers = [int(count) for count in counts]
    if any(a >= b for a, b in pairwise(numbers)):
        return None
    if any(re.match(r"0\d", count) for count in counts):
        return True
    if numbers[-1] - numbers[0] >= len(numbers):
        return False if len(numbers) > 5 else None
    if are_bare and numbers[0] == 1:
        return True
    return None if len(numbers) == 2 else (numbers[0] == 1 and len(numbers) > 5) or numbers[0] > 999


def warn_of_doubts(sample: Sequence[Sampled], style: Style, box: BallotBox) -> None:
    _list_numbers(sample, box)
    _labels(sample, style, box)
    _leading_number(sample, style, box)
    if box.options.layout is None:
        _shape(sample, style, box)
        _arrow_after_voter(sample, style, box)


def warn_of_hidden_ballots(text: str, box: BallotBox) -> None:
    """A ballot that starts with a name such as #metoo looks like a comment."""
    names = tuple(name for name in box.roster.names if name.startswith(("#", "//", "% ")))
    suspects = filled_lines(text if names and not text.startswith(SIGNATURE) else "")
    if lines := [number for number, line in suspects if line.startswith(names) and is_comment(line)]:
        box.warn(
            "comment", "Skipped as a comment: {lines}. If it is a ballot, put the name in quotes.", lines
        )


def warn_of_headings(box: BallotBox) -> None:
    """A table that could not be made out leaves its headings among the candidates."""
    headings = [name for name in box.roster.names[box.roster.declared :] if _HEADING.fullmatch(name)]
    if len(headings) > 1:
        message = f"{listed_names(headings, 3)} were read as candidates."
        box.warn("layout", f"{message} If this is a table, put tabs or commas between its cells.")


def _list_numbers(sample: Sequence[Sampled], box: BallotBox) -> None:
    numbers = [
        int(line.parts.list_number) for line in sample if line.parts.list_number and not line.parts.count
    ]
    falls = any(later <= earlier and later != 1 for earlier, later in pairwise(numbers))
    if falls or (numbers[:1] > [1] and any(later != earlier + 1 for earlier, later in pairwise(numbers))):
        box.warn("layout", 'The list numbers are out of order, and are not counts. Write a count as "3:".')


def _leading_number(sample: Sequence[Sampled], style: Style, box: BallotBox) -> None:
    """In "12 Monkeys > Heat", with nothing else to go by, 12 may be a count."""
    lines = [line for line in sample if len(line.names) > 1 and not line.parts.count]
    firsts = {line.names[0] for line in lines}
    if lines and all(re.match(r"\d+ ", name) for name in firsts) and firsts.isdisjoint(style.clues.not_first):
        message = f"The number that starts {quoted(lines[0].text)} ({{lines}}) was read as part of a name."
        box.warn("layout", f'{message} If it is a count, put ":" after it.', [lines[0].number])


def _labels(sample: Sequence[Sampled], style: Style, box: BallotBox) -> None:
    labelled = [line for line in sample if line.parts.voter and line.names]
    times = Counter((line.parts.voter, line.names[0]) for line in labelled)
    for line in labelled:
        voter, uses = line.parts.voter, times[line.parts.voter, line.names[0]]
        if re.search(r"\(\d+\)$|^\d+ \D|\b\d{1,3} ?[-–,] ?\d{1,3}$", voter) and not line.parts.count:
            doubt = f'{quoted(voter)} ({{lines}}) was read as one voter. Write a count as "Name: 3: A > B".'
        elif (
            len(line.names) > 1
            and style.mentions[line.names[0]] == uses
            and (uses > 1 or any(other.names and not other.parts.voter for other in sample))
            and not box.roster.declared
        ):
            doubt = (
                f"{quoted(voter)} ({{lines}}) was read as a voter's name. "
                "If it is part of a candidate's name, put that name in quotes."
            )
        else:
            continue
        box.warn("label", doubt, [line.number])
        return


def _unshared_edge(rows: list[list[str]], style: Style) -> list[str]:
    """The first or the last name of every row, if no other row holds it."""
    edges = ([row[side] for row in rows] for side in (0, -1))
    return next((edge for edge in edges if all(style.mentions[name] == 1 for name in edge)), [])


def _stray_column(rows: list[list[str]]) -> list[str]:
    """The first or last names of the longest rows, if they vary and stand nowhere else, like remarks."""
    width = max(map(len, rows))
    for side, rest in ((0, slice(1, None)), (-1, slice(None, -1))):
        edge = dict.fromkeys(row[side] for row in rows if len(row) == width)
        others = Counter(name for row in rows for name in row[rest])
        if len(edge) > 1 and others.keys().isdisjoint(edge) and max(others.values()) > 1:
            return list(edge)
    return []


def _arrow_after_voter(sample: Sequence[Sampled], style: Style, box: BallotBox) -> None:
    """In "Ann -> A, B, C" the arrow sets off a voter, and the commas make the ranking."""
    lines = [line for line in sample if line.names]
    if style.delimiter != ">" or any(len(line.names) > 2 for line in lines):
        return
    lists = [line.names[-1] for line in lines if len(line.names) == 2]
    if any(moves_about(lists, delimiter) for delimiter in ",;"):
        message = f"{quoted(lines[0].text)} ({{lines}}) was split at its arrow alone."
        box.warn("layout", f'{message} Write a voter as "Name: A, B".', [lines[0].number])


def _shape(sample: Sequence[Sampled], style: Style, box: BallotBox) -> None:
    rows = [line.names for line in sample if line.names]
    if not rows or max(map(len, rows)) < 2:
        return
    is_bare = not any(line.parts.count or line.parts.voter for line in sample)
    if (
        is_bare
        and style.delimiter != ">"
        and all(re.fullmatch(r"[-\d.]+", name) for row in rows for name in row)
    ):
        box.reading.layouts += ("candidates",)
        message = "There is no header, so the numbers were read as candidates, best first."
        box.warn("layout", f'{message} If each column is a candidate, choose the layout "candidates".')
    elif is_bare and len(rows) > 2 and (edge := _unshared_edge(rows, style)):
        if any(times > 1 for times in style.mentions.values()) or style.delimiter == " ":
            names = listed_names(edge, 3)
            box.warn("layout", f'{names} were read as candidates. Write a voter as "Name: A, B".')
    elif is_bare and len(rows) > 2 and style.delimiter in DELIMITERS and (edge := _stray_column(rows)):
        message = f"{listed_names(edge, 3)} stand in one column only, and were read as candidates."
        box.warn("layout", f"{message} If they are not, delete that column or add a header row.")
    elif style.delimiter == " ":
        neighbours = Counter(pair for row in rows for pair in pairwise(row))
        for (first, second), times in neighbours.items():
            always = times == style.mentions[first] == style.mentions[second]
            if always and len(first) > 1 and len({row.index(first) for row in rows if first in row}) > 1:
                message = f"{quoted(f'{first} {second}')} was read as two names."
                box.warn("layout", f"{message} If it is one, put > or commas between the names.")
                return
