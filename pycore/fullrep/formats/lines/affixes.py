"""What stands around a ranking: bullets, list numbers, voters' names, counts and comments."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from fullrep.formats.lines.splitting import ARROW, Shield
from fullrep.formats.source import PADDING

_NUMBER = r"[-+]?(?:\d{1,3}(?:[,'’ \xa0\u202f]\d{3})+(?!\d)|\d{1,30}(?:[.,/]\d{1,30})?(?:e\+?\d\d?)?)%?"
_PLAIN_NUMBER = r"\d{1,30}(?:\.\d{1,30})?%?"
_PEOPLE = r"(?:vot(?:er|e)s?|ballots?|people|persons?|students?|members?|agents?|times|copies|of them)\b"
_VERB = r"(?:\s(?:prefers?|ranks?|ranked|vot(?:ed|es|e)|chose|choose|says?|said|with|for)\b)?"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_COMMENT = re.compile(r"\s(?:#(?!\d)|//)")
_BULLET = re.compile(r"[-*+–—>]\s+|[•·◦▪‣●○■\uf0b7]\s*")
_LIST_NUMBER = re.compile(r"(\d{1,9})(?:\.(?!\d)|\))\s*|#(\d{1,9})[.:)]?\s+")
_COUNT_BEFORE = _pattern(
    rf"({_NUMBER})\s*(?:{_PEOPLE}{_VERB}\s*[:：,–—-]?|[x×*]?\s*[:：](?!\d\d\b.*:)|[×*]|x(?=\s+[^\s>=,;≻]))\s*"
    rf"|[x×](\d{{1,30}})\s*:\s*|[(\[](\d{{1,30}})\s*(?:[x×]|{_PEOPLE})[)\]]:?\s*"
)
_BARE_NUMBER_BEFORE = _pattern(
    rf"({_PLAIN_NUMBER})(?:\s*[,;|]|\s+[-–—]\s|\s|x)\s*|[(\[]({_PLAIN_NUMBER})[)\]]:?\s*|[x×](\d{{1,30}})\s+"
)
_COUNT_AFTER = _pattern(
    rf"(?:\s?[×*]\s?({_NUMBER})|\s?[(\[](?:[x×*]\s?({_NUMBER})|({_NUMBER})\s?(?:[x×]|{_PEOPLE}))[)\]]"
    rf"|(?:\s?[,:;]|\s[-–—=])?\s({_NUMBER})\s{_PEOPLE})$"
)
_X_AFTER = _pattern(rf",?\s(?:x\s?({_NUMBER})|({_PLAIN_NUMBER})[x×])$")
_BARE_NUMBER_AFTER = _pattern(
    rf"(?:\s?[(\[]({_PLAIN_NUMBER})[)\]]|(?:\s?[:,;|]\s?|\s[-–—]\s|\s)({_PLAIN_NUMBER}))$"
)
_LABEL_END = re.compile(r"[:：](?!//|\d\d)|[:：](?=\d+(?:$|\s*[>=]))|\t")
_DOUBTFUL_LABEL_END = re.compile(r"\s[-–—]\s|[,;|]|\s(?:prefers|ranks|ranked|votes|voted)\s|\s\s")
# Counts stand within this many characters of a line's end.
_TAIL = 80


@dataclass
class Parts:
    ranking: str
    count: str = ""
    voter: str = ""
    list_number: str = ""
    count_is_bare: bool = False


@dataclass
class Clues:
    """What the other lines show. A name seen away from a line's edge cannot be hiding an affix."""

    first_name: Callable[[str], str]
    last_name: Callable[[str], str]
    not_first: frozenset[str] = frozenset()
    not_last: frozenset[str] = frozenset()
    numbers_lead: bool = False
    numbers_trail: bool = False


def is_comment(line: str) -> bool:
    return line.lstrip('"').startswith(("#", "//", "% ")) and not (
        re.match(r"#\d", line) and ARROW.search(line)
    )


def leading_number(text: str) -> str:
    return _group(_BARE_NUMBER_BEFORE.match(text))


def trailing_number(text: str) -> str:
    return _group(_at_end(_BARE_NUMBER_AFTER, text))


def _group(match: re.Match[str] | None) -> str:
    return match[match.lastindex or 0] if match else ""


def _at_end(pattern: re.Pattern[str], text: str) -> re.Match[str] | None:
    return pattern.search(text, max(1, len(text) - _TAIL))


class Peeler:
    """Takes the affixes off one line."""

    def __init__(self, shield: Shield, clues: Clues) -> None:
        self.shield = shield
        self.clues = clues
        self.parts = Parts(_COMMENT.split(shield.text, maxsplit=1)[0].strip(PADDING))

    def peel(self) -> Parts:
        parts = self.parts
        self._take_before(_BULLET)
        parts.list_number = self._take_before(_LIST_NUMBER)
        parts.count = self._take_before(_COUNT_BEFORE) or self._take_after(_COUNT_AFTER)
        parts.count = parts.count or self._take_after(_X_AFTER)
        if not parts.count:
            parts.count = self._take_bare_number()
            parts.count_is_bare = bool(parts.count)
        self._take_label()
        if parts.voter and not parts.count:
            parts.count = self._take_before(_COUNT_BEFORE)
        if parts.ranking.endswith(".") and not self._ends_known(parts.ranking):
            shorter = parts.ranking[:-1]
            parts.ranking = shorter if self._ends_known(shorter) else parts.ranking
        return parts

    def _starts_known(self, text: str) -> bool:
        return (
            bool(self.clues.not_first)
            and self.shield.key(self.clues.first_name(text)) in self.clues.not_first
        )

    def _ends_known(self, text: str) -> bool:
        return (
            bool(self.clues.not_last) and self.shield.key(self.clues.last_name(text)) in self.clues.not_last
        )

    def _take_before(self, pattern: re.Pattern[str]) -> str:
        text = self.parts.ranking
        match = pattern.match(text)
        if not match or self._starts_known(text) or ARROW.match(text, match.end()):
            return ""
        self.parts.ranking = text[match.end() :]
        return _group(match)

    def _take_after(self, pattern: re.Pattern[str]) -> str:
        text = self.parts.ranking
        match = _at_end(pattern, text)
        if not match or self._ends_known(text):
            return ""
        rest = text[: match.start()].rstrip(PADDING)
        if not self.clues.last_name(rest):
            return ""
        self.parts.ranking = rest
        return _group(match)

    def _take_bare_number(self) -> str:
        """A number with no sign of being a count, as in "3 A > B", needs the support of other lines."""
        text = self.parts.ranking
        before, after = _BARE_NUMBER_BEFORE.match(text), _at_end(_BARE_NUMBER_AFTER, text)
        count = ""
        if before:
            rest = text[before.end() :]
            if self.clues.numbers_lead or (self._starts_known(rest) and self._names_once(rest, 0)):
                count = self._take_before(_BARE_NUMBER_BEFORE)
        if after and not count:
            rest = text[: after.start()]
            if self.clues.numbers_trail or (self._ends_known(rest) and self._names_once(rest, -1)):
                count = self._take_after(_BARE_NUMBER_AFTER)
        return count

    def _names_once(self, text: str, edge: int) -> bool:
        """In "Room > Room 2" and "1 2 3" the number belongs to the ranking."""
        name = (self.clues.last_name if edge else self.clues.first_name)(text)
        words = re.split(r"\s*[>≻,;=]\s*", text)
        return not name.isdecimal() and words.count(name) <= 1

    def _take_label(self) -> None:
        text = self.parts.ranking
        if self._starts_known(text):
            return
        arrow = ARROW.search(text)
        limit = min(arrow.start() + 1 if arrow else len(text), 300)
        sure = [end for end in _LABEL_END.finditer(text, 1, limit) if arrow or end[0] != "\t"]
        doubtful = list(_DOUBTFUL_LABEL_END.finditer(text, 1, limit)) if arrow else []
        for end in sure + doubtful:
            label, rest = text[: end.start()].strip(), text[end.end() :].strip()
            if end in sure and _COUNT_BEFORE.match(rest):
                break
            if self._starts_known(rest) and (
                end in sure or self.shield.key(label) not in self.clues.not_first
            ):
                break
        else:
            if not sure:
                return
            label, rest = text[: sure[-1].start()], text[sure[-1].end() :].strip()
        self.parts.voter, self.parts.ranking = self.shield.name(label), rest
