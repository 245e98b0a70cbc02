"""Step by step: the steps that an algorithm really takes, each told in a sentence or two."""

from collections.abc import Generator, Iterator
from typing import Any

from fullrep.algorithms.settings import Settings
from fullrep.analysis.outcomes import Options, searched
from fullrep.analysis.stepwise.contests import AlgorithmC, AlgorithmR
from fullrep.analysis.stepwise.explanation import Explanation, Narrator, Score
from fullrep.analysis.stepwise.greedy import AlgorithmA, AlgorithmB, AlgorithmGM, AlgorithmP
from fullrep.analysis.stepwise.proof import ExactSearch
from fullrep.analysis.wording import listed
from fullrep.election import Election
from fullrep.options import check_seconds, counted, one_of, whole_number
from fullrep.profile import Profile
from fullrep.result import Result
from fullrep.search import Search

EXPLAINED = ("a", "b", "c", "gm", "p", "r", "exact")
MAX_STEPS = 300

_SECONDS_TO_CHECK = 2
_PLAIN_NARRATORS: dict[str, type[Narrator]] = {
    "a": AlgorithmA,
    "b": AlgorithmB,
    "gm": AlgorithmGM,
    "p": AlgorithmP,
    "exact": ExactSearch,
}


def explain(
    profile: Profile,
    seats: int | None = None,
    rule: str = "monroe",
    algorithm: str = "gm",
    *,
    time_limit: float | None = 10,
    max_steps: int = MAX_STEPS,
    **options: Any,
) -> list[Explanation]:
    """The plan, up to `max_steps` steps, the committee, and whether it is the best.

    `algorithm` is `a`, `b`, `c`, `gm`, `p`, `r` or `exact`, and `options` are those of `elect`.
    """
    options = {**options, "seats": seats, "rule": rule, "algorithm": algorithm}
    return list(filter(None, explanations(profile, options, time_limit, max_steps)))


def explanations(
    profile: Profile, options: Options, time_limit: float | None, max_steps: int = MAX_STEPS
) -> Iterator[Explanation | None]:
    algorithm = one_of(options["algorithm"], "walk through the algorithm", EXPLAINED)
    max_steps = whole_number(max_steps, "The number of steps", least=0)
    seconds = check_seconds(time_limit)
    search = Search(profile, **options)
    narrator = _narrator(algorithm, search.election, options)
    yield Explanation("The plan", narrator.plan())

    num_told = num_skipped = 0
    for step in search.run(seconds):
        if num_told < max_steps:
            told = narrator.tell(step)
            num_told += told is not None
            yield told
        else:
            num_skipped += narrator.skip(step)
            yield None
    if num_skipped:
        yield Explanation("And so on", f"It goes on in the same way for {counted(num_skipped, 'more step')}.")

    result = search.result()
    assert result is not None
    yield narrator.conclude(result)
    if algorithm != "exact":
        yield (yield from _check(result, options, min(seconds, _SECONDS_TO_CHECK)))


def _narrator(algorithm: str, election: Election, options: Options) -> Narrator:
    settings = Settings(
        **{name: options[name] for name in ("seed", "beam_width", "samples") if name in options}
    )
    if algorithm == "c":
        return AlgorithmC(election, settings.beam_width)
    if algorithm == "r":
        return AlgorithmR(election, settings.samples, settings.seed)
    return _PLAIN_NARRATORS[algorithm](election)


def _check(result: Result, options: Options, seconds: float) -> Generator[None, None, Explanation]:
    """How the committee compares with what a short exact search finds."""
    best = result
    if not result.optimal:
        best = yield from searched(Search(result.profile, **{**options, "algorithm": "auto"}), seconds)
    scores = [Score(result.committee, result.satisfaction, "picked")]
    if result.satisfaction == best.upper_bound:
        text = f"Yes. No committee gets more than {counted(result.satisfaction, 'point')}."
        return Explanation("Is it the best?", text, result.committee)
    if best.satisfaction > result.satisfaction:
        scores.append(Score(best.committee, best.satisfaction, "best" if best.optimal else "better"))
        rival = (
            "The same committee, with its voters shared out better,"
            if best.members == result.members
            else f"The committee of {listed(best.committee)}"
        )
        gap, proof = best.satisfaction - result.satisfaction, ", and is proven best" if best.optimal else ""
        text = f"No. {rival} gets {counted(best.satisfaction, 'point')}, which is {gap:,} more{proof}."
    else:
        text = (
            "That is not known. A short search found nothing better, and proved that no committee gets more "
            f"than {counted(best.upper_bound, 'point')}."
        )
    return Explanation(
        "Is it the best?", text, result.committee, measure="Satisfaction", scores=tuple(scores)
    )
