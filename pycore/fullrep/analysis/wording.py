"""Lists and numbers inside sentences."""

from collections.abc import Sequence

_NAMED = 6


def listed(names: Sequence[str], word: str = "and") -> str:
    """`A, B and C`. A long list ends with how many more there are."""
    if len(names) > _NAMED:
        names = [*names[: _NAMED - 1], f"{len(names) - _NAMED + 1:,} others"]
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} {word} {names[-1]}"
