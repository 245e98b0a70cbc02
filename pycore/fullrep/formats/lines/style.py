"""Learning a file's habits from a sample of its lines."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from fullrep.formats.lines.affixes import Clues, Peeler, leading_number, trailing_number
from fullrep.formats.lines.splitting import (
    ARROW,
    DELIMITERS,
    DOUBTFUL_DELIMITERS,
    LETTERS,
    Shield,
    inside_brackets,
    places,
    runs_backward,
    tied,
)

# A delimiter that no line holds: each line is one name, or one tie.
WHOLE_LINE = "\n"


@dataclass(frozen=True)
class Style:
    delimiter: str
    clues: Clues
    # How many of the sampled lines hold each name, by its key.
    mentions: Counter[str]


def without_wrapper(ranking: str) -> str:
    """The ranking inside "(a, b, c)" or "[a, b, c]". Braces mark a tie, unless they hold arrows."""
    inner = inside_brackets(ranking)
    if inner is None or not (ARROW.search(inner) or (ranking[0] != "{" and "," in inner)):
        return ranking
    return inner


def _names(ranking: str, delimiter: str) -> list[str]:
    return [name for place in places(without_wrapper(ranking), delimiter) for name in tied(place)]


def _blind_clues(delimiter: str) -> Clues:
    def edge(text: str, side: int) -> str:
        pieces = places(text, ">" if ARROW.search(text) else delimiter) or [""]
        return (tied(pieces[side]) or [""])[side]

    return Clues(lambda text: edge(text, 0), lambda text: edge(text, -1))


def moves_about(rankings: Sequence[str], delimiter: str) -> bool:
    """Whether some two pieces stand in both orders, which the words of a name never do."""
    rows = [_names(ranking.casefold(), delimiter)[:12] for ranking in rankings[:200]]
    pairs = {(row[a], row[b]) for row in rows for b in range(len(row)) for a in range(b) if row[a] != row[b]}
    return any((second, first) in pairs for first, second in pairs)


def _are_letters(rankings: Sequence[str]) -> bool:
    """Textbooks write ABC for A > B > C."""
    longest = max(rankings, key=len)
    return (
        all(ranking.isalpha() and len(set(ranking)) == len(ranking) for ranking in rankings)
        and (longest.isupper() or longest.islower())
        and len(set("".join(rankings))) <= len(longest) + 1
        and moves_about(rankings, LETTERS)
    )


def _delimiter(rankings: Sequence[str]) -> str:
    if any(ARROW.search(ranking) for ranking in rankings):
        return ">"
    if 2 * sum(map(runs_backward, rankings)) >= len(rankings):
        return "<"
    uses = {mark: sum(len(places(ranking, mark)) > 1 for ranking in rankings) for mark in DELIMITERS}
    most = max(uses.values())
    # One line with a comma may be a title above lines that use something else.
    if most > 1 or (most and not any(moves_about(rankings, mark) for mark in DOUBTFUL_DELIMITERS)):
        return next(mark for mark in DELIMITERS if 3 * uses[mark] >= most)
    for mark in DOUBTFUL_DELIMITERS:
        holders = [ranking for ranking in rankings if mark in ranking]
        if not holders or 3 * len(holders) < len(rankings):
            continue
        pieces = [_names(ranking, mark) for ranking in holders]
        short = all(len(piece) == 1 or piece.isdecimal() for row in pieces for piece in row)
        alone = (
            mark != "-" and len(set(holders)) == 1 and len(holders) == len(rankings) and len(pieces[0]) > 2
        )
        if short or alone or moves_about(holders, mark):
            return mark
    return LETTERS if _are_letters(rankings) else WHOLE_LINE


def learn(lines: Sequence[str], declared: frozenset[str]) -> Style:
    shields = [Shield(line) for line in lines]
    rankings = [Peeler(shield, _blind_clues(WHOLE_LINE)).peel().ranking for shield in shields]
    plain = [re.sub(r"^\d+\s+(?=\D+$)", "", without_wrapper(ranking)) for ranking in rankings if ranking]
    delimiter = _delimiter(plain) if plain else WHOLE_LINE
    rows = [
        [shield.key(name) for name in _names(ranking, delimiter)]
        for shield, ranking in zip(shields, rankings, strict=True)
    ]
    later, earlier = {key for row in rows for key in row[1:]}, {key for row in rows for key in row[:-1]}
    ballots = [ranking for ranking, row in zip(rankings, rows, strict=True) if len(row) > 1] or rankings
    clues = replace(
        _blind_clues(delimiter),
        not_first=declared | later,
        not_last=declared | earlier,
        numbers_lead=_are_counts(
            [leading_number(ranking) for ranking in ballots], later, r"^\W?\d", delimiter
        ),
        numbers_trail=_are_counts(
            [trailing_number(ranking) for ranking in ballots], earlier, r"\d\W?$", delimiter
        ),
    )
    mentions: Counter[str] = Counter()
    for shield in shields:
        mentions.update(
            {shield.key(name) for name in _names(Peeler(shield, clues).peel().ranking, delimiter)}
        )
    return Style(delimiter, clues, mentions)


def _are_counts(numbers: Sequence[str], names: set[str], numbered_name: str, delimiter: str) -> bool:
    """Every line has a number at that edge, and no name has one."""
    if not numbers or not all(numbers) or any(re.search(numbered_name, name) for name in names):
        return False
    if delimiter == WHOLE_LINE:
        # "Room 1" and "Room 2" are names, whereas "12 Ada" and "7 Bo" are a tally.
        return numbered_name.startswith("^") and len(set(numbers)) > 1
    return len(set(numbers)) > 1 or delimiter != ">"
