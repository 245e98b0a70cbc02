"""Where a command's ballots go, and in which format."""

import os
import sys

from fullrep.errors import InputError
from fullrep.formats.writing import file_extension, write
from fullrep.profile import Profile

_ENDINGS = {"txt": "lines", "csv": "csv", "blt": "blt"} | dict.fromkeys(
    ("soc", "soi", "toc", "toi"), "preflib"
)


def _ending(output: str) -> str:
    return os.path.splitext(output)[1][1:].lower()


def output_format(output: str, asked: str | None, source: str) -> str:
    """The format to write. `-` stands for standard input or output."""
    if (
        "-" not in (output, source)
        and all(map(os.path.exists, (output, source)))
        and os.path.samefile(source, output)
    ):
        raise InputError(f"{output!r} is the input, and would be lost. Choose another name.")
    target = asked or ("lines" if output == "-" else _ENDINGS.get(_ending(output)))
    if target is None:
        raise InputError(f"The name {output!r} does not show a format. Add --to, such as --to csv.")
    return target


def write_profile(profile: Profile, output: str, target: str, *, voter_names: bool = True) -> None:
    text = write(profile, target, voter_names=voter_names)
    if output == "-":
        # UTF-8 whatever the terminal uses, so that a redirected file keeps every name.
        sys.stdout.buffer.write(text.encode())
        return
    ending, fitting = _ending(output), file_extension(profile, target)
    if target == "preflib" and _ENDINGS.get(ending) == "preflib" and ending != fitting:
        print(f"Warning: PrefLib names a file of such ballots .{fitting}, not .{ending}.", file=sys.stderr)
    try:
        with open(output, "wb") as file:
            # Excel takes a CSV file for UTF-8 only if it starts with a byte-order mark.
            file.write(text.encode("utf-8-sig" if target == "csv" and not text.isascii() else "utf-8"))
    except OSError as error:
        raise InputError(f"Cannot write {output!r}: {error.strerror}.") from None
