"""The jobs behind Step by step, Compare, What if and How many seats."""

from dataclasses import asdict
from typing import Any

from fullrep.algorithms import ALGORITHMS
from fullrep.analysis.outcomes import Outcome, solve_each, without_limits
from fullrep.analysis.race import algorithm_rows, fitting_algorithms
from fullrep.analysis.rules import RULES, rule_rows
from fullrep.analysis.seats import seat_questions, spread
from fullrep.analysis.stepwise import explanations
from fullrep.analysis.summary import summarize
from fullrep.analysis.whatif import losers, seat_each
from fullrep.election import Election
from fullrep.jobs import Events, Need, Request, Session
from fullrep.jobs.request import model_of, options_of, profile_of, time_limit_of
from fullrep.options import check_seconds, find_candidates
from fullrep.search import evaluate

# Views that run dozens of searches give each this share of the user's time limit.
_SHARE_OF_TIME = 0.2


def steps(request: Request, session: Session) -> Events:
    """An event for each step of `request["walk"]`."""
    algorithm = ALGORITHMS[request["walk"]]
    options = {**options_of(request), "algorithm": algorithm.name}
    if not algorithm.proves:
        options = without_limits(options)
    if options["rule"] not in algorithm.rules:
        options["rule"] = algorithm.rules[0]
    for told in explanations(profile_of(request, session), options, time_limit_of(request)):
        yield None if told is None else asdict(told)


def compare_rules(request: Request, session: Session) -> Events:
    """The whole table, with `row` None for a rule that is still being counted."""
    profile, options = profile_of(request, session), options_of(request)
    rows: dict[str, Any] = dict.fromkeys(rule for rule in RULES if rule != "sizes" or options["group_size"])
    for row in rule_rows(profile, time_limit_of(request), _shown(request), **options):
        if row is None:
            yield None
            continue
        rows[row.rule] = asdict(row)
        yield {
            "rules": [
                {"title": RULES[rule][0], "variant": RULES[rule][1], "row": rows[rule]} for rule in rows
            ]
        }


def compare_algorithms(request: Request, session: Session) -> Events:
    profile, options = profile_of(request, session), options_of(request)
    if not request["with_limits"]:
        options = without_limits(options)
    names = [name for name in fitting_algorithms(options["rule"]) if name != "ilp" or request["with_ilp"]]
    if request["with_ilp"]:
        yield Need("scipy")
        import scipy.optimize  # noqa: F401  (Seconds of importing must not count as the solver's time.)
    yield {"names": names, "rows": []}
    for rows in algorithm_rows(profile, names, time_limit_of(request), **options):
        yield None if rows is None else {"names": names, "rows": [asdict(row) for row in rows]}


def swap(request: Request, session: Session) -> Events:
    """The score of `request["committee"]`."""
    profile, model = profile_of(request, session), model_of(request)
    yield None
    result = evaluate(
        profile, request["committee"], model["rule"], scoring=model["scoring"], group_size=model["group_size"]
    )
    summary = summarize(result, max_splits=0)
    yield {
        "satisfaction": result.satisfaction,
        "headline": summary.headline,
        "sizes": [result.group_sizes[result.committee.index(name)] for name in request["committee"]],
    }


def seat_losers(request: Request, session: Session) -> Events:
    """The first `request["limit"]` losers, and then each one's outcome, perhaps twice."""
    profile, model = profile_of(request, session), model_of(request)
    election = Election(profile, **model)
    members = tuple(find_candidates(request["committee"], profile.candidates, "The committee"))
    everyone = losers(election, members)
    chosen = tuple(everyone[: request["limit"]])
    yield {"losers": election.names(chosen), "num_losers": len(everyone)}
    tuning = {name: value for name, value in options_of(request).items() if name not in model}
    for answer in seat_each(election, members, chosen, _seconds_each(request), **tuning):
        yield answer and {"loser": answer[0], **_event(answer[1])}


def by_seats(request: Request, session: Session) -> Events:
    """The sizes up to `request["most"]`, and then each point of each curve, perhaps twice."""
    profile, options = profile_of(request, session), options_of(request)
    election = Election(profile, **model_of(request))
    most = max(1, min(request["most"], election.num_candidates - len(election.excluded)))
    questions = seat_questions(profile, sorted({*spread(most), election.seats}), options)
    yield {"sizes": sorted({size for _, size in questions}), "num_points": len(questions)}
    given = {(rule, election.seats): outcome for rule, outcome in _shown(request).items()}
    for answer in solve_each(profile, questions, _seconds_each(request), given=given):
        yield answer and {"rule": answer[0][0], "seats": answer[0][1], **_event(answer[1])}


def _shown(request: Request) -> dict[str, Outcome]:
    """The page's result under its rule's name. It may have had more time than a view gives a search."""
    if (shown := request.get("shown")) is None:
        return {}
    model = model_of(request)
    outcome = Outcome(tuple(shown["committee"]), shown["satisfaction"], shown["upper_bound"])
    return {"sizes" if model["group_size"] else model["rule"]: outcome}


def _seconds_each(request: Request) -> float:
    return check_seconds(time_limit_of(request)) * _SHARE_OF_TIME


def _event(outcome: Outcome) -> dict[str, Any]:
    return {**asdict(outcome), "optimal": outcome.optimal}
