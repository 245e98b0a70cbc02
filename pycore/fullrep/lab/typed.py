"""From options as typed, at the command line or in the page, to the library's values.

Text that is no number stays text, so that the library's own check names it.
"""

import re
from collections.abc import Mapping
from typing import Any

LISTS = ("voters", "candidates", "seats", "ratios", "algorithms")
NUMBERS = ("runs", "seed", "beam_width", "samples", "steps", "time_limit")
WORDS = ("complete", "rule", "scoring")


def number_or_word(text: str) -> Any:
    # 1,000 is a thousand, where 10,20 is a list.
    bare = text.replace(",", "") if re.fullmatch(r"[1-9][0-9]{0,2}(,000)+", text) else text
    for kind in (int, float):
        try:
            return kind(bare)
        except ValueError:
            continue
    return text


def _listed(text: str) -> list[Any]:
    return [number_or_word(word) for word in re.split(r"\s+|,(?!000\b)", text) if word]


def changes_of(typed: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of `experiment` among these options. Empty ones keep their defaults."""
    changes = {}
    for names, convert in ((LISTS, _listed), (NUMBERS, number_or_word), (WORDS, str)):
        for name in names:
            value = typed.get(name) or ""
            if text := (value if isinstance(value, str) else " ".join(value)).strip():
                changes[name] = convert(text)
    return changes
