"""Write ballots in another format.

The format follows the ending of OUTPUT unless --to names it. With no OUTPUT, the ballots are printed.
"""

import argparse
import os
import sys

from fullrep.commands.reading import add_reading_arguments, read_profile
from fullrep.errors import InputError
from fullrep.formats.writing import WRITTEN_FORMATS, file_extension, write

_ENDINGS = {"txt": "lines", "csv": "csv", "blt": "blt"} | dict.fromkeys(
    ("soc", "soi", "toc", "toi"), "preflib"
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    parser.add_argument("output", metavar="OUTPUT", nargs="?", default="-", help="the file to write")
    parser.add_argument("--to", choices=WRITTEN_FORMATS, help="the format to write (default: lines)")
    parser.add_argument("--no-voter-names", action="store_true", help="leave out the voters' names")


def run(args: argparse.Namespace) -> None:
    ending = os.path.splitext(args.output)[1][1:].lower()
    target = args.to or ("lines" if args.output == "-" else _ENDINGS.get(ending))
    if target is None:
        raise InputError(f"The name {args.output!r} does not show a format. Add --to, such as --to csv.")
    profile = read_profile(args)
    text = write(profile, target, voter_names=not args.no_voter_names)
    if profile.reading:
        print(f"Read {profile.reading.summary}.", file=sys.stderr)
    if args.output == "-":
        # UTF-8 whatever the terminal uses, so that a redirected file keeps every name.
        sys.stdout.buffer.write(text.encode())
        return
    if os.path.exists(args.output) and args.file != "-" and os.path.samefile(args.file, args.output):
        raise InputError(f"{args.output!r} is the input, and would be lost. Choose another name.")
    fitting = file_extension(profile, target)
    if target == "preflib" and _ENDINGS.get(ending) == "preflib" and ending != fitting:
        print(f"Warning: PrefLib names a file of such ballots .{fitting}, not .{ending}.", file=sys.stderr)
    try:
        with open(args.output, "wb") as file:
            # Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
            file.write(text.encode("utf-8-sig" if target == "csv" and not text.isascii() else "utf-8"))
    except OSError as error:
        raise InputError(f"Cannot write {args.output!r}: {error.strerror}.") from None
