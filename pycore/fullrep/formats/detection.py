"""Finding the format from the content."""

from fullrep.formats import lines, preflib
from fullrep.formats.box import BallotBox
from fullrep.formats.source import first_lines


def read_text(text: str, box: BallotBox) -> None:
    head = first_lines(text, 200)
    if preflib.recognises(head):
        box.reading.layout = "preflib"
        preflib.read(text, head, box)
    else:
        box.reading.layouts = ("lines",)
        lines.read(text, box)
