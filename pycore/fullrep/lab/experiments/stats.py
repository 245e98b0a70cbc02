"""Means, deviations and one-way ANOVA. SciPy has them, but the page would have to fetch 14 MB for it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

FRACTION_TERMS = 2_000


@dataclass(frozen=True)
class Anova:
    f: float
    p: float


def deviation(values: Sequence[float]) -> float | None:
    return math.sqrt(_squares(values) / (len(values) - 1)) if len(values) > 1 else None


def _squares(values: Sequence[float]) -> float:
    if min(values) == max(values):
        return 0.0
    mean = fmean(values)
    return math.fsum((value - mean) * (value - mean) for value in values)


def anova(groups: Sequence[Sequence[float]]) -> Anova | None:
    """Whether the groups' means differ. None when there are too few values, or none varies in its group."""
    values = [value for group in groups for value in group]
    within = math.fsum(_squares(group) for group in groups)
    if len(groups) < 2 or not within:
        return None
    between = max(_squares(values) - within, 0.0)
    free_between, free_within = len(groups) - 1, len(values) - len(groups)
    p = _beta_share(free_within / 2, free_between / 2, within / (within + between))
    # The last bits of exp and log differ between platforms.
    rounded = float(f"{p:.6g}")
    return Anova(between / free_between / (within / free_within), rounded)


def _beta_share(a: float, b: float, x: float) -> float:
    """The regularised incomplete beta function, by its continued fraction (DLMF 8.17.22)."""
    if x <= 0:
        return 0.0
    if x > (a + 1) / (a + b + 2):
        return 1 - _beta_share(b, a, 1 - x)
    tail = 1.0
    for term in range(FRACTION_TERMS, 0, -1):
        half = term // 2
        top = -(a + half) * (a + b + half) if term % 2 else half * (b - half)
        tail = 1 + top * x / ((a + term - 1) * (a + term)) / tail
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    return math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta) / (a * tail)
