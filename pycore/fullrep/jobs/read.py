"""Reading for the page: a file's text, and how the ballots were read."""

from collections.abc import Sequence
from typing import Any

from fullrep.analysis.voters import ranking_of
from fullrep.formats import Reading, ReadingError, as_text, is_workbook
from fullrep.formats.reading import DIRECTIONS, LAYOUTS
from fullrep.jobs import Events, Request, Session
from fullrep.jobs.request import profile_of
from fullrep.profile import Profile

_PREVIEWED = 5
_NAMES_A_BALLOT = 6


def decode(request: Request, session: Session) -> Events:
    """Send a file's text as bytes of UTF-8. A workbook has none: it stays as it is, with all its sheets."""
    if not is_workbook(request["ballots"]):
        yield {"text": as_text(request["ballots"]).encode()}


def read(request: Request, session: Session) -> Events:
    try:
        profile = profile_of(request, session)
    except ReadingError as error:
        yield {"switches": _switches(error.reading, request)}
        raise
    reading = profile.reading
    assert reading is not None
    yield {
        "switches": _switches(reading, request),
        "reading": {
            "candidates": profile.candidates,
            "num_voters": profile.num_voters,
            "seats": profile.seats,
            "title": profile.title,
            "has_names": profile.entry_names is not None,
            "description": reading.summary,
            "warnings": _warnings(reading),
            "preview": _preview(profile),
        },
    }


def shortened(ranking: Sequence[Sequence[str]], most: int = _NAMES_A_BALLOT) -> dict[str, Any]:
    """The first `most` names of a ranking, for display."""
    tiers, room = [], most
    for tier in ranking:
        if room > 0:
            tiers.append(tier[:room])
        room -= len(tier)
    return {"ranking": tiers, "isCut": room < 0}


def _switches(reading: Reading, request: Request) -> list[dict[str, Any]]:
    """A switch for each option that has a choice, or that the user has set."""
    offers = {
        "sheet": {name: name for name in reading.sheets},
        "question": {name: name for name in reading.questions},
        "layout": {name: LAYOUTS[name] for name in reading.layouts},
        "direction": dict(DIRECTIONS) if reading.direction else {},
    }
    switches = []
    for option, choices in offers.items():
        if chosen := request["reading"].get(option):
            choices.setdefault(chosen, LAYOUTS.get(chosen, chosen))
        if len(choices) > 1 or chosen:
            switches.append(
                {"option": option, "value": getattr(reading, option) or "", "choices": [*choices.items()]}
            )
    return switches


def _warnings(reading: Reading) -> list[dict[str, Any]]:
    merges = ((slip.name, slip.intended) for slip in reading.misspellings)
    return [
        {
            "message": notice.message,
            "lines": notice.lines,
            "merge": next(merges, None) if notice.kind == "misspelling" else None,
        }
        for notice in reading.notices
    ]


def _preview(profile: Profile) -> list[dict[str, Any]]:
    return [
        {
            "name": profile.entry_names[entry] if profile.entry_names else "",
            "count": profile.entry_counts[entry],
            **shortened(ranking_of(profile, ballot)),
        }
        for entry, ballot in enumerate(profile.entry_ballots[:_PREVIEWED].tolist())
    ]
