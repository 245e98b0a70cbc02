"""The lines above the ballots: a title, the seats and the list of candidates."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from fullrep.formats.box import BallotBox
from fullrep.formats.lines.splitting import ARROW, DELIMITERS, Shield, inside_brackets, places
from fullrep.formats.lines.style import WHOLE_LINE, Sampled, Style
from fullrep.formats.numbers import YEAR, is_whole
from fullrep.formats.source import PADDING, Numbered, unwrap
from fullrep.formats.wording import quoted

_SETTING = re.compile(
    r"(?:number of )?(candidates|alternatives|options|seats|winners|committee size|voters|title)"
    r"\s*[:=]\s*(.+)",
    re.IGNORECASE,
)
_TITLE_WORDS = re.compile(
    r"\b(?:vot(?:e|es|ing)|ballots?|elections?|rank(?:ings?|ed)?|results?|preferences?|survey|poll|responses"
    r"|choices|profile|example|export(?:ed)?|report|generated|best first)\b|:$",
    re.IGNORECASE,
)
_MOST_TITLES = 5


@dataclass
class Preamble:
    lines: set[int] = field(default_factory=set)

    def take_titles(self, sample: list[Sampled], style: Style, box: BallotBox) -> int:
        """How many of the first lines are no ballots, as they name nobody whom another line names."""
        taken = 0
        for first in sample[: min(_MOST_TITLES, len(sample) - 1)]:
            number, line, parts, names = first.number, first.text, first.parts, first.names
            shield = Shield(line)
            is_dated = YEAR.search(line) and (len(names) < 3 or style.delimiter == " ")
            sure = bool(is_dated or _TITLE_WORDS.search(line.rstrip(PADDING)))
            shared = [name for name in names if style.mentions[name] > 1 or box.roster.find(name) is not None]
            all_count = not sure and (style.clues.numbers_lead or style.clues.numbers_trail)
            is_ballot = (parts.count and (all_count or not parts.count_is_bare)) or parts.list_number
            has_arrow = ARROW.search(re.sub(r"\([^()]*\)", "", shield.text) if sure else shield.text)
            if has_arrow or is_ballot or 2 * len(shared) >= max(1, len(names)):
                break
            if shield.is_quoted(parts.ranking) and not sure:
                break
            if not sure and (parts.voter or not _stands_out(line, names, style)):
                break
            if not sure:
                message = f"{quoted(line)} ({{lines}}) was read as a title."
                box.warn("title", f'{message} If it is a ballot, put "1:" before it.', [number])
            box.title = box.title or unwrap(line).rstrip(":")
            self.lines.add(number)
            taken += 1
        return taken


def _stands_out(line: str, names: list[str], style: Style) -> bool:
    if style.delimiter == WHOLE_LINE or not any(times > 1 for times in style.mentions.values()):
        return False
    if style.delimiter == " ":
        return max(map(len, names), default=0) > 2 or all(map(str.isdecimal, names))
    # A tie, or a ranking with another separator, is a ballot.
    pieces = [piece for mark in DELIMITERS for piece in places(line, mark) if mark in line]
    return len(names) == 1 and not any(style.mentions[piece.casefold()] for piece in pieces)


def read_preamble(head: Iterable[Numbered], box: BallotBox) -> Preamble:
    preamble = Preamble()
    for number, line in head:
        setting = _SETTING.fullmatch(unwrap(line))
        if setting and _apply(setting[1].lower(), setting[2], number, box):
            preamble.lines.add(number)
    return preamble


def _apply(key: str, value: str, line: int, box: BallotBox) -> bool:
    shield = Shield(value, line)
    if ARROW.search(shield.text):
        return False
    if key == "title":
        box.title = shield.name(shield.text)
    elif key in ("candidates", "alternatives", "options"):
        text = inside_brackets(shield.text) or shield.text
        delimiter = next((mark for mark in DELIMITERS if mark in text), " ")
        for name in [] if is_whole(text) else filter(None, places(text, delimiter)):
            if box.roster.find(shield.name(name)) is None:
                box.roster.declare(shield.name(name), line)
    elif not is_whole(value):
        return False
    elif key == "voters":
        box.stated_voters = int(value)
    else:
        box.seats = int(value)
    return True
