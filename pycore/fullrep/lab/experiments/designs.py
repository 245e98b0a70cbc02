"""The paper's experiments, as data."""

from dataclasses import dataclass
from typing import Literal

from fullrep.lab.experiments.paper import NINE_COLUMNS

Column = tuple[str, str]
"""A rule and an algorithm."""

MEASURES = {
    "of_optimum": "Share of the optimum (C/C_opt)",
    "of_ideal": "Share of the ideal (C/C_ideal)",
    "of_bound": "Share of a proven upper bound",
    "seconds": "Seconds",
    "proven": "Share of runs proven in time",
}

SYNTHETIC = ("impartial", "mixture", "urn")
LARGE_COLUMNS = (("monroe", "a"), ("monroe", "c"), ("monroe", "r"), ("cc", "c"), ("cc", "r"))


@dataclass(frozen=True)
class Design:
    """Every data set is tried at every size. `axis` is what changes from row to row of a table."""

    title: str
    summary: str
    axis: Literal["data", "voters", "candidates", "seats"]
    voters: tuple[int, ...]
    candidates: tuple[int, ...]
    ratios: tuple[float, ...] = (0.3, 0.6)
    runs: int = 50
    data: tuple[str, ...] = ("netflix", *SYNTHETIC)
    columns: tuple[Column, ...] = LARGE_COLUMNS
    measures: tuple[str, ...] = ("of_ideal", "of_bound")
    has_anova: bool = False


DESIGNS = {
    "quality": Design(
        "Quality on small elections",
        "How close each algorithm comes to the best committee, and to giving everyone their first choice.",
        "data",
        voters=(100,),
        candidates=(10,),
        runs=500,
        data=("sushi1", "sushi2", "netflix", "agh", "skating", *SYNTHETIC),
        columns=NINE_COLUMNS,
        measures=("of_optimum", "of_ideal"),
    ),
    "voters": Design(
        "Quality against the number of voters",
        "Whether more voters change the quality, with an analysis of variance.",
        "voters",
        voters=tuple(range(1_000, 10_001, 1_000)),
        candidates=(10, 100),
        data=("sushi2", "netflix", *SYNTHETIC),
        has_anova=True,
    ),
    "candidates": Design(
        "Quality against the number of candidates",
        "More candidates, with a fixed share of them elected.",
        "candidates",
        voters=(1_000,),
        candidates=tuple(range(30, 301, 30)),
    ),
    "seats": Design(
        "Quality against the share of candidates elected",
        "How large a committee must be to satisfy the voters.",
        "seats",
        voters=(1_000,),
        candidates=(100,),
        ratios=(0.1, 0.2, 0.3, 0.4, 0.5),
    ),
    "times": Design(
        "Running times",
        "How long each algorithm takes. The paper's times are for its Netflix data, on a 1.46 GHz Pentium.",
        "voters",
        voters=(2_000, 6_000, 10_000),
        candidates=(10, 100),
        runs=3,
        columns=NINE_COLUMNS,
        measures=("seconds",),
    ),
    "solvers": Design(
        "Time to prove the best committee",
        "The exact search and the paper's integer program. A run that is cut off counts as far as it got.",
        "voters",
        voters=(25, 50, 100, 200),
        candidates=(10, 30),
        ratios=(0.3,),
        runs=3,
        columns=(("monroe", "exact"), ("monroe", "ilp"), ("cc", "exact"), ("cc", "ilp")),
        measures=("seconds", "proven"),
    ),
}
