"""Ten times the voters, at 100 candidates and 30 seats; the worst of three models."""

import resource
import sys
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import fullrep
from fullrep.lab import generate
from tests.benchmarks.algorithms import TARGETS
from tests.benchmarks.measure import Row
from tests.benchmarks.platforms import platforms
from tests.benchmarks.workloads import MODELS, growth_in_time, seconds_of_monroe_b

RUNS = list(TARGETS)


def peak_bytes(profile, rule, algorithm):
    tracemalloc.start()
    assignment = fullrep.elect(profile, 30, rule, algorithm).assignment
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak >= assignment.nbytes
    return peak


def growth(model):
    """For each run, by how many times its time and its memory grow."""
    large, small = (generate(model, voters, 100, seed=1) for voters in (100_000, 10_000))
    return [
        (growth_in_time(large, small, run), peak_bytes(large, *run) / peak_bytes(small, *run)) for run in RUNS
    ]


def half_a_million(model):
    """The seconds, and the process's peak memory, which includes generating the ballots."""
    seconds = seconds_of_monroe_b(model, 500_000)
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )


def run():
    for model in MODELS:
        # A spawned child's peak memory would start from that of the benchmarks before this one.
        with ProcessPoolExecutor(1, get_context("forkserver")) as fresh_process:
            seconds, peak = fresh_process.submit(half_a_million, model).result()
        yield Row(f"monroe b, 500,000 voters ({model}; {seconds:.1f} s)", peak / 1e9, "GB", at_most=2)
    by_model = [growth(model) for model in MODELS]
    for kind, (unit, target) in enumerate([("times the time", 15), ("times the memory", 12)]):
        for index, (rule, algorithm) in enumerate(RUNS):
            ratios = [runs[index][kind] for runs in by_model]
            yield Row(f"{rule} {algorithm}, 10,000 to 100,000 voters", max(ratios), unit, at_most=target)
    for platform, call in platforms(natively=False):
        seconds = max(call(seconds_of_monroe_b, model, 100_000) for model in MODELS)
        yield Row(f"{platform}: monroe b, 100,000 voters", seconds, "s")
