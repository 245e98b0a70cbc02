"""From the page's request to a profile and the library's options.

A request holds `ballots` (text or bytes), `reading` (the reading options) and `options` (as typed).
"""

import re
from typing import Any

from fullrep.errors import InputError
from fullrep.formats import parse
from fullrep.jobs import Request, Session
from fullrep.profile import Profile

DEFAULT_TIME_LIMIT = 10


def profile_of(request: Request, session: Session) -> Profile:
    """The ballots, read once for as long as they and the reading options stay the same."""
    ballots, options = request["ballots"], reading_of(request)
    return session.cached("profile", (ballots, options), lambda: parse(ballots, **options))


def reading_of(request: Request) -> dict[str, Any]:
    """The keywords of `parse`."""
    options = {name: value for name, value in request.get("reading", {}).items() if value}
    return {**options, "merge": dict(options["merge"])} if "merge" in options else options


def model_of(request: Request) -> dict[str, Any]:
    """What defines the election: the keywords of `Election`, which `Search` and `elect` take too."""
    typed = request["options"]
    sizes = (
        _whole(typed.get("min_group"), "The smallest group size"),
        _whole(typed.get("max_group"), "The largest group size"),
    )
    return {
        "seats": _whole(typed.get("seats"), "The number of seats"),
        "rule": typed.get("rule", "monroe"),
        "scoring": typed.get("scoring", "").strip() or "borda",
        "group_size": None if sizes == (None, None) else sizes,
        "require": tuple(typed.get("require", ())),
        "exclude": tuple(typed.get("exclude", ())),
    }


def tuning_of(request: Request) -> dict[str, int]:
    """Those left empty are left out, and so take the library's defaults."""
    titles = {"seed": "The seed", "beam_width": "The beam width", "samples": "The number of samples"}
    tuning = {name: _whole(request["options"].get(name), title) for name, title in titles.items()}
    return {name: value for name, value in tuning.items() if value is not None}


def options_of(request: Request) -> dict[str, Any]:
    """All keywords of `Search`."""
    algorithm = request["options"].get("algorithm", "auto")
    return {**model_of(request), "algorithm": algorithm, **tuning_of(request)}


def time_limit_of(request: Request) -> float:
    text = str(request["options"].get("time_limit") or "").strip()
    try:
        return float(text or DEFAULT_TIME_LIMIT)
    except ValueError:
        raise InputError(f'The time limit must be a number of seconds, not "{text}".') from None


def _whole(typed: object, what: str) -> int | None:
    text = "" if typed is None else str(typed).strip()
    if text and not re.fullmatch(r"[-+]?[0-9]{1,30}", text):
        raise InputError(f'{what} must be a whole number, not "{text[:40]}".')
    return int(text) if text else None
