"""What stands around a ranking: bullets, list numbers, voters' names, counts and comments."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from fullrep.formats.lines.splitting import ARROW, Shield
from fullrep.formats.numbers import YEAR
from fullrep.formats.source import PADDING, unwrap, without_bold
from fullrep.formats.vocabulary import CARDINAL_WORD, VOTERS

_NUMBER = r"[-+]?(?:\d{1,3}(?:[,'’ \xa0\u202f]\d{3})+(?!\d)|\d{1,30}(?:[.,/]\d{1,30})?(?:e\+?\d\d?)?)%?"
_PLAIN_NUMBER = r"\d{1,30}(?:\.\d{1,30})?%?"
_PEOPLE = rf"(?:{VOTERS}|times|copies|of them)\b"
_VERB = (
    r"(?:\s(?:(?:ha(?:ve|s|d)|with|gave|submit\w*)(?: the)? (?:preference|ranking|order|ballot)s?(?: order)?"
    r"|prefers?|rank(?:s|ed)?(?: them)?|vot(?:ed|es|e)(?: for)?|chose|choose|says?|said|with|for)\b)?"
)


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_COMMENT = re.compile(r"\s(?:#(?![\w])|//)|(?<![\s>=,;:≻→])\s+#(?!\d)")
_BULLET = re.compile(r"[-*+–—>]\s+(?:\[[ xX]\]\s+)?|[a-z]\)\s+|[•·◦▪‣●○■\uf0b7]\s*")
_LIST_NUMBER = re.compile(r"(\d{1,9})(?:\.(?!\d)|\))\s*|#(\d{1,9})[.:)]?\s+")
_COUNT_BEFORE = _pattern(
    rf"({_NUMBER})\s*(?:{_PEOPLE}{_VERB}\s*[:：,–—-]?|[x×*]?\s*[:：](?!\d\d\b.*:)|[×*]|x(?=\s+[^\s>=,;≻]))\s*"
    rf"|[x×](\d{{1,30}})\s*:\s*|[(\[](\d{{1,30}})\s*(?:[x×]|{_PEOPLE})[)\]]:?\s*"
    rf"|({CARDINAL_WORD})\s{_PEOPLE}{_VERB}\s*[:,–—-]?\s*"
)
_BARE_NUMBER_BEFORE = _pattern(
    rf"({_PLAIN_NUMBER})(?:\s*[,;|]|\s+[-–—=]\s|\s|x)\s*|[(\[]({_PLAIN_NUMBER})[)\]]:?\s*|[x×](\d{{1,30}})\s+"
)
_COUNT_AFTER = _pattern(
    rf"(?:\s?[×*]\s?({_NUMBER})|\s?[(\[](?:(?:[x×*]|n\s?=)\s?({_NUMBER})|({_NUMBER})\s?(?:[x×]|{_PEOPLE}))[)\]]"
    rf"|(?:\s?[,:;]|\s[-–—=])?\s({_NUMBER})\s{_PEOPLE})$"
)
_X_AFTER = _pattern(rf",?\s(?:x\s?({_NUMBER})|({_PLAIN_NUMBER})[x×])$")
_BARE_NUMBER_AFTER = _pattern(
    rf"(?:\s?[(\[]({_PLAIN_NUMBER})[)\]]|(?:\s?[,;|\t]\s?|(?<!\d)\s?:\s?|:\s|\s[-–—]\s|\s|x)({_PLAIN_NUMBER}))$"
)
_COUNT_IN_LABEL = _pattern(rf"\s?[(\[](\d{{1,30}})\s?(?:[x×]|{_PEOPLE})[)\]]$")
_SENT_AT = _pattern(r"\[[\d\s/.,:apm-]{4,30}\]\s*|[\d/.]{6,10}, \d\d?:\d\d(?:\s?[ap]m)? - ")
_LABEL_END = re.compile(r"(?<!\d)[:：](?!//)|[:：](?!//|\d\d(?!\d))|\t")
_VOTER_BEFORE = _pattern(r"(?:([\w.+-]+@[\w-]+(?:\.[\w-]+)+)|((?:voter|ballot) #?\d+)[.)]) +(?=\w)")
_DASH_OR_VERB = re.compile(r"\s[-–—]\s|\s(?:prefers|ranks|ranked|votes|voted)\s")
_DOUBTFUL_LABEL_END = re.compile(rf"{_DASH_OR_VERB.pattern}|[,;|]|\s\s")
# Counts stand within this many characters of a line's end.
_TAIL = 80
_MOST_LABEL_ENDS = 6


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
    if line.startswith('"'):
        # A spreadsheet quotes a whole comment, whereas "#1 Pizza" is a quoted name.
        return unwrap(line).startswith(("# ", "// "))
    return line.startswith(("#", "//", "% ", "sep=")) and not (
        re.match(r"#\d", line) and (ARROW.search(line) or "," in line)
    )


def bare_number(text: str, side: int) -> re.Match[str] | None:
    """A number at the start (side 0) or the end (side -1) that nothing marks as a count."""
    return _at_end(_BARE_NUMBER_AFTER, text) if side else _BARE_NUMBER_BEFORE.match(text)


def count_alone(line: str) -> str:
    """The count, if the line says no more than "5 voters"."""
    return _group(_COUNT_BEFORE.fullmatch(line))


def _group(match: re.Match[str] | None) -> str:
    return match[match.lastindex or 0] if match else ""


def _at_end(pattern: re.Pattern[str], text: str) -> re.Match[str] | None:
    return pattern.search(text, max(1, len(text) - _TAIL))


class Peeler:
    """Takes the affixes off one line."""

    def __init__(self, shield: Shield, clues: Clues) -> None:
        self.shield = shield
        self.clues = clues
        text = without_bold(_COMMENT.split(shield.text, maxsplit=1)[0].strip(PADDING))
        self.parts = Parts(text.strip("$ ") if text[:1] == text[-1:] == "$" and "\\" in text else text)

    def peel(self) -> Parts:
        parts = self.parts
        self._take_before(_BULLET)
        if ":" in parts.ranking:
            self._take_before(_SENT_AT)
        parts.list_number = self._take_before(_LIST_NUMBER)
        parts.count = self._take_before(_COUNT_BEFORE) or self._take_after(_COUNT_AFTER)
        parts.count = parts.count or self._take_after(_X_AFTER)
        if not parts.count:
            parts.count = self._take_bare_number()
            parts.count_is_bare = bool(parts.count)
        parts.voter = self._take_before(_VOTER_BEFORE)
        if not parts.voter:
            self._take_label()
        if parts.voter and not parts.count:
            if in_label := _at_end(_COUNT_IN_LABEL, parts.voter):
                parts.voter, parts.count = parts.voter[: in_label.start()], in_label[1]
            else:
                parts.count = self._take_before(_COUNT_BEFORE)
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
        # In "2 x y z" the x is a candidate, since other lines rank it and this one would not.
        is_x = pattern is _COUNT_BEFORE and match[0].split()[-1] in ("x", "X") and "x" in self.clues.not_first
        if is_x and not re.search(r"\bx\b|[>,]", text[match.end() :], re.IGNORECASE):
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
        before, after = bare_number(text, 0), bare_number(text, -1)
        count = ""
        if before and (self.clues.numbers_lead or self._is_beside_a_name(before, 0)):
            count = self._take_before(_BARE_NUMBER_BEFORE)
        if after and not count and (self.clues.numbers_trail or self._is_beside_a_name(after, -1)):
            count = self._take_after(_BARE_NUMBER_AFTER)
        return count

    def _is_beside_a_name(self, number: re.Match[str], side: int) -> bool:
        """Whether a known name stands at the ranking's edge, and the number cannot be one more."""
        rest = number.string[: number.start()] if side else number.string[number.end() :]
        if YEAR.fullmatch(_group(number)) or not (self._ends_known if side else self._starts_known)(rest):
            return False
        is_an_item = re.search("[,;|\t]", number[0]) and not ARROW.search(rest)
        if is_an_item and any(map(str.isdecimal, self.clues.not_last if side else self.clues.not_first)):
            return False
        return self._names_once(rest, side)

    def _names_once(self, text: str, edge: int) -> bool:
        """In "Room > Room 2" and "1 2 3" the number belongs to the ranking."""
        name = (self.clues.last_name if edge else self.clues.first_name)(text)
        words = re.split(r"\s*[>≻,;=:]\s*", text)
        return not name.isdecimal() and words.count(name) <= 1

    def _take_label(self) -> None:
        text = self.parts.ranking
        if self._starts_known(text):
            return
        arrow = ARROW.search(text)
        limit = min(arrow.start() + 1 if arrow else len(text), 300)
        sure = [
            end
            for end in _LABEL_END.finditer(text, 1, limit)
            if end[0] != "\t" or (arrow and not text[: end.start()].isdecimal())
        ]
        has_commas = "," in text or ";" in text
        ends = _DOUBTFUL_LABEL_END if arrow else _DASH_OR_VERB
        doubtful = list(ends.finditer(text, 1, limit)) if arrow or has_commas else []
        for end in sure[:_MOST_LABEL_ENDS] + doubtful[:_MOST_LABEL_ENDS]:
            label, rest = text[: end.start()].strip(), text[end.end() :].strip()
            if end in sure and _COUNT_BEFORE.match(rest):
                break
            if self._starts_known(rest) and (
                end in sure or self.shield.key(label) not in self.clues.not_first
            ):
                break
        else:
            # In "W1: Clay > W2: Go" every name has a colon.
            pieces = ARROW.split(text) if arrow else text.split(",")
            if not sure or (len(pieces) > 1 and all(len(_LABEL_END.findall(piece)) == 1 for piece in pieces)):
                return
            label, rest = text[: sure[-1].start()], text[sure[-1].end() :].strip()
        self.parts.voter, self.parts.ranking = self.shield.name(label), rest
