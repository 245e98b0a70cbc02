"""The paper's algorithms at 10,000 x 100 with 60 seats, in sorts; the worst of three models."""

from tests.benchmarks.measure import Row
from tests.benchmarks.platforms import platforms
from tests.benchmarks.workloads import MODELS, seconds_of_one_sort, sorts_to_elect

TARGETS = {
    ("monroe", "a"): 2,
    ("monroe", "b"): 5,
    ("monroe", "c"): 40,
    ("monroe", "r"): 100,
    ("monroe", "gm"): 200,
    ("cc", "gm"): 2,
    ("cc", "p"): 2,
    ("cc", "r"): 4,
    ("cc", "c"): 25,
}
ALLOWANCE = {"native": 1, "Chromium": 3}


def run():
    for platform, call in platforms():
        yield Row(f"{platform}: one sort", call(seconds_of_one_sort) * 1000, "ms")
        by_model = [call(sorts_to_elect, model, list(TARGETS)) for model in MODELS]
        for ((rule, algorithm), target), *figures in zip(TARGETS.items(), *by_model, strict=True):
            sorts, model = max(zip(figures, MODELS, strict=True))
            name = f"{platform}: {rule} {algorithm} ({model})"
            yield Row(name, sorts, "sorts", at_most=target * ALLOWANCE[platform])
