"""Ten times the ballots, up to a million; 12 candidates in random order, so that few ballots are equal."""

import time
import timeit
import tracemalloc

import numpy as np

import fullrep
from tests.benchmarks.measure import Row

NAMES = np.array([f"Club {letter}" for letter in "ABCDEFGHIJKL"], dtype=object)
NUMBERS = np.array([str(number + 1) for number in range(len(NAMES))], dtype=object)
SIZES = (10_000, 100_000, 1_000_000)
# Seven choices keep a million ballots under the limit of 100 MB.
CHOICES = 7


def joined(separator, words, rows):
    return [separator.join(row) for row in words[rows].tolist()]


def typed_lines(orders):
    return [f"Voter {n}: {line}" for n, line in enumerate(joined(" > ", NAMES, orders[:, :CHOICES]))]


def rank_columns(orders):
    return [",".join(f"Choice {n}" for n in NUMBERS[:CHOICES]), *joined(",", NAMES, orders[:, :CHOICES])]


def candidate_columns(orders):
    rows = joined(",", NUMBERS, orders)
    return [",".join(["Name", *NAMES]), *(f"Voter {n},{row}" for n, row in enumerate(rows))]


def one_cell(orders):
    return ["ID,Ranking", *(f"{n},{row};" for n, row in enumerate(joined(";", NAMES, orders[:, :CHOICES])))]


def preflib(orders):
    names = [f"# ALTERNATIVE NAME {n}: {name}" for n, name in zip(NUMBERS, NAMES, strict=True)]
    return names + [f"1: {row}" for row in joined(",", NUMBERS, orders)]


def blt(orders):
    return [f"{len(NAMES)} 3", *(f"1 {row} 0" for row in joined(" ", NUMBERS, orders)), "0", *NAMES, "Title"]


def costs(kind, voters):
    """The seconds and the peak bytes of one reading."""
    orders = np.random.default_rng(1).random((voters, len(NAMES))).argsort(axis=1)
    data = "\n".join(kind(orders)).encode()
    # Processor time, as a long reading cannot be repeated to dodge other work on the machine.
    timer = timeit.Timer(lambda: fullrep.parse(data), "import gc; gc.enable()", time.process_time)
    seconds = min(timer.repeat(1 if voters == SIZES[-1] else 2, 1))
    tracemalloc.start()
    profile = fullrep.parse(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (profile.num_voters, sorted(profile.candidates)) == (voters, NAMES.tolist())
    return seconds, peak


def run():
    for kind in (typed_lines, rank_columns, candidate_columns, one_cell, preflib, blt):
        figures = np.array([costs(kind, voters) for voters in SIZES])
        seconds, memory = (figures[1:] / figures[:-1]).max(axis=0)
        name = f"{kind.__name__} (a million: {figures[-1, 0]:.1f} s, {figures[-1, 1] / 1e6:.0f} MB)"
        yield Row(name, seconds, "times the time", at_most=15)
        yield Row(name, memory, "times the memory", at_most=12)
