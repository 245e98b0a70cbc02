"""Elect a committee, and say who represents whom.

Ctrl-C stops a search and prints the best committee so far.
"""

import argparse
import json

from fullrep.algorithms import ALGORITHMS
from fullrep.analysis.exports import assignment_csv
from fullrep.commands.reading import add_reading_arguments, read_profile
from fullrep.commands.report import describe_result, describe_ties
from fullrep.commands.saving import check_not_input, check_report_file, ending, save
from fullrep.commands.watching import watch
from fullrep.election import RULES
from fullrep.options import check_seconds, whole_number
from fullrep.result import Result
from fullrep.search import Search
from fullrep.ties import TieSearch

_UNASKED_TIE_SECONDS = 2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--seats", type=int, metavar="K", help="the committee's size (default: the number in the file)")
    add("--rule", default="monroe", help=f"{' or '.join(RULES)} (default: monroe)")
    add("--algorithm", default="auto", help=f"{', '.join(ALGORITHMS)} (default: auto)")
    add("--scoring", default="borda", help="borda, or points such as 3,2,1 (default: borda)")
    add(
        "--time-limit",
        type=float,
        default=10,
        metavar="SECONDS",
        help="for auto, exact and ilp (default: 10)",
    )
    add("--group-size", type=int, nargs=2, metavar=("LOW", "HIGH"), help="replaces the rule's range of sizes")
    add("--require", action="append", metavar="NAME", help="a candidate who must be elected; may be repeated")
    add("--exclude", action="append", metavar="NAME", help="a candidate who must not be; may be repeated")
    add("--ties", type=int, metavar="N", help="list up to N other committees that are as good")
    add("--beam-width", type=int, default=15, metavar="D", help="for c and auto (default: 15)")
    add("--samples", type=int, default=100, metavar="N", help="for r (default: 100)")
    add("--seed", type=int, default=0, help="for r (default: 0)")
    add("--json", action="store_true", help="print the result as JSON, with every voter's representative")
    add("-o", "--output", metavar="FILE", help="also save who represents whom, as .csv or .json")
    add_reading_arguments(parser)


def run(args: argparse.Namespace) -> None:
    seconds = check_seconds(args.time_limit)
    tie_limit = whole_number(args.ties or 0, "The number of ties to list", least=0)
    if args.output is not None:
        check_not_input(args.output, args.file)
        check_report_file(args.output)
    search = Search(
        read_profile(args),
        args.seats,
        args.rule,
        args.algorithm,
        scoring=args.scoring,
        seed=args.seed,
        group_size=args.group_size,
        require=args.require,
        exclude=args.exclude,
        beam_width=args.beam_width,
        samples=args.samples,
    )
    was_stopped = watch(search.run(seconds), lambda: _progress(search.result()))
    result = search.result()
    if result is None:
        raise KeyboardInterrupt
    if not args.json:
        print(describe_result(result), flush=True)
    ties = TieSearch(result, tie_limit)
    if not was_stopped and (args.ties is not None or not args.json):
        tie_seconds = seconds if args.ties is not None else min(seconds, _UNASKED_TIE_SECONDS)
        watch(ties.run(tie_seconds), lambda: "Looking for ties")
    asked_ties = None if args.ties is None else ties
    if args.output is not None:
        is_csv = ending(args.output) == "csv"
        save(args.output, assignment_csv(result) if is_csv else _json(result, asked_ties), is_csv=is_csv)
    if args.json:
        print(_json(result, asked_ties), end="")
    elif result.optimal:
        print(describe_ties(ties))


def _json(result: Result, ties: TieSearch | None) -> str:
    found = {"unique": ties.unique, "ties": ties.others, "all_ties": ties.complete} if ties else {}
    return json.dumps(result.to_dict() | found) + "\n"


def _progress(result: Result | None) -> str:
    if result is None:
        return "Looking for a first committee"
    return f"Best {result.satisfaction:,}, ceiling {result.upper_bound:,} (Ctrl-C keeps the best)"
