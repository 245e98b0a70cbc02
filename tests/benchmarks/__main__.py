"""Runs the benchmarks named, or all of them, and prints each figure beside its target."""

import platform
import sys
from importlib import import_module
from pathlib import Path

FOLDER = Path(__file__).parent


def describe(row):
    figure = f"{row.value:,.0f}" if abs(row.value) >= 100 else f"{row.value:.3g}"
    limits = {"at most": row.at_most, "at least": row.at_least}
    target = ", ".join(f"{words} {limit:g}" for words, limit in limits.items() if limit is not None)
    verdict = f" ({target}: {'MISSED' if row.missed else 'met'})" if target else ""
    return f"  {row.name:<66} {figure:>8} {row.unit}{verdict}"


def main(names):
    known = [path.stem for path in sorted(FOLDER.glob("*.py")) if "\ndef run(" in path.read_text("utf-8")]
    if unknown := [name for name in names if name not in known]:
        sys.exit(f"There is no benchmark {unknown[0]}. Choose from: {', '.join(known)}.")
    print(f"Python {platform.python_version()} on {platform.platform()}")
    missed = 0
    for name in names or known:
        benchmark = import_module(f"tests.benchmarks.{name}")
        print(f"\n{name}: {benchmark.__doc__.splitlines()[0]}", flush=True)
        for row in benchmark.run():
            print(describe(row), flush=True)
            missed += row.missed
    print(f"\nTargets missed: {missed}")
    return bool(missed)


sys.exit(main(sys.argv[1:]))
