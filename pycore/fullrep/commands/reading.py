"""The arguments of every command that reads ballots."""

import argparse
import sys
from typing import Any

from fullrep import formats
from fullrep.errors import InputError
from fullrep.formats.reading import DIRECTIONS, LAYOUTS
from fullrep.profile import Profile


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="ballots in any known format; - is standard input")
    group = parser.add_argument_group("how to read the file (found from its content by default)")
    group.add_argument("--layout", choices=LAYOUTS, metavar="LAYOUT", help=f"one of {', '.join(LAYOUTS)}")
    group.add_argument("--direction", choices=DIRECTIONS, help="whether the low or the high number is best")
    group.add_argument("--question", help="a form's question, by its words or its number")
    group.add_argument("--sheet", help="a workbook's sheet, by its name or its number")
    group.add_argument("--keep-blank", action="store_true", help="count blank ballots as voters to place")
    group.add_argument(
        "--merge", action="append", default=[], metavar="WRONG=RIGHT", help="count one name as another"
    )
    group.add_argument("--encoding", help="the file's encoding, such as cp1250")


def read_profile(args: argparse.Namespace) -> Profile:
    """The ballots that the arguments name. Warnings go to standard error."""
    options: dict[str, Any] = {
        name: getattr(args, name)
        for name in ("layout", "direction", "question", "sheet", "keep_blank", "encoding")
    }
    options["merge"] = dict(map(_merge_pair, args.merge))
    if args.file == "-":
        profile = formats.parse(formats.bounded_bytes(sys.stdin.buffer), **options)
    else:
        profile = formats.read(args.file, **options)
    for warning in profile.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return profile


def _merge_pair(text: str) -> tuple[str, str]:
    # The search starts after the first character, since a name may begin with the sign.
    sign = text.find("=", 1)
    if sign < 0 or not text[sign + 1 :].strip():
        raise InputError(f"--merge takes two names, as in --merge Potery=Pottery, not {text!r}.")
    return text[:sign], text[sign + 1 :]
