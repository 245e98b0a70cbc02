"""auto for 10 s at 10,000 x 100 with 30 seats: the proven gap, and the share of the limit used."""

from tests.benchmarks.measure import Row
from tests.benchmarks.platforms import platforms
from tests.benchmarks.workloads import MODELS, search_generated


def run():
    for platform, call in platforms():
        longest = 0
        for rule in "monroe", "cc":
            for model in MODELS:
                search = call(search_generated, model, rule)
                longest = max(longest, search["total"])
                yield Row(f"{platform}: {rule}, {model}", 100 * search["gap"], "%", at_most=1.5)
        yield Row(f"{platform}: the longest search", longest / 10, "of the limit", at_most=1.01)
