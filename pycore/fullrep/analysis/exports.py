"""A result as text to keep: a table of the voters, and Python that gives the result again."""

import csv
import io
import re
from collections.abc import Iterator, Mapping

from fullrep.algorithms import ALGORITHMS
from fullrep.analysis.voters import Placements
from fullrep.formats import spreadsheet_cell
from fullrep.result import Result

_ROWS_A_PIECE = 5_000


def assignment_csv(result: Result) -> str:
    """One row a voter, in input order: `voter`, `name`, `representative`, `choice` and `points`.

    `choice` is empty for a voter who did not rank their representative. Names stay text in a spreadsheet.
    """
    return "".join(assignment_csv_pieces(result))


def assignment_csv_pieces(result: Result) -> Iterator[str]:
    placements = Placements(result)
    members = {member: spreadsheet_cell(result.profile.candidates[member]) for member in result.members}
    piece = io.StringIO()
    writer = csv.writer(piece)
    writer.writerow(["voter", "name", "representative", "choice", "points"])
    columns = (
        placements.numbers,
        placements.counts,
        placements.candidates,
        placements.choices,
        placements.points,
    )
    for index, (first, count, member, choice, points) in enumerate(
        zip(*(c.tolist() for c in columns), strict=True)
    ):
        rest = spreadsheet_cell(placements.name(index)), members[member], choice or "", points
        for voter in range(first, first + count):
            writer.writerow((voter, *rest))
            if voter % _ROWS_A_PIECE == 0:
                yield piece.getvalue()
                piece.seek(0)
                piece.truncate()
    yield piece.getvalue()


def python_snippet(
    result: Result,
    *,
    path: str = "ballots.txt",
    ballots: str | None = None,
    reading: Mapping[str, object] | None = None,
    **tuning: int,
) -> str:
    """A program that gives this result again, from the text `ballots` or else from the file at `path`.

    `reading` holds the keywords that the ballots were read with, and `tuning` any `seed`, `beam_width` and
    `samples` that were given. A search that was cut off cannot be repeated, so its committee is scored.
    """
    how_read = _keywords(reading or {})
    if ballots is None:
        source = [f"profile = fullrep.read({', '.join([repr(path), *how_read])})"]
    else:
        source = [
            f"ballots = {_long_literal(ballots)}",
            f"profile = fullrep.parse({', '.join(['ballots', *how_read])})",
        ]
    lines = [
        "import fullrep",
        "",
        *source,
        f"result = {_call(result, tuning)}",
        "",
        "print(result.committee)",
        f"print(result.satisfaction)  # {result.satisfaction}",
    ]
    return "\n".join(lines) + "\n"


def _call(result: Result, tuning: Mapping[str, int]) -> str:
    election = result.election
    model: dict[str, object] = {"rule": result.rule}
    scoring = election.scoring.tolist()
    if scoring != list(range(election.num_candidates))[::-1]:
        model["scoring"] = [points for points in scoring if points] or [0]
    if election.group_size:
        model["group_size"] = election.group_size
    if result.algorithm is None or result.cut_off:
        return f"fullrep.evaluate({', '.join(['profile', repr(list(result.committee)), *_keywords(model)])})"
    options = {"seats": election.seats, **model, "algorithm": result.algorithm, **tuning}
    for name, members in ("require", election.required), ("exclude", election.excluded):
        if members:
            options[name] = list(election.names(members))
    if ALGORITHMS[result.algorithm].proves:
        options["time_limit"] = None
    return f"fullrep.elect({', '.join(['profile', *_keywords(options)])})"


def _keywords(options: Mapping[str, object]) -> list[str]:
    return [f"{name}={value!r}" for name, value in options.items()]


def _long_literal(text: str) -> str:
    """Triple quotes keep the ballots readable. Whatever could end them, or is invisible, is escaped."""
    escaped = "".join(char if char in "\n\t" else repr(char)[1:-1] for char in text)
    return '"""\\\n' + re.sub(r'"(?="|\Z)', r"\\" + '"', escaped) + '"""'
