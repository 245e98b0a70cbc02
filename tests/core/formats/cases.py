"""Inputs kept as data, and a plain way to state what a profile holds.

A file in cases/ holds many cases. Each starts with `=== name`, then any `option: {...}` as JSON, and after
the input come `--- ` lines: one for each expected entry, and one that lists the kinds of warning.
`--- error:` gives words of the expected message instead. In an input, ⇥ stands for a tab.
"""

import io
import json
import zipfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import openpyxl

HERE = Path(__file__).parent


@dataclass
class Case:
    name: str
    text: str
    options: dict
    entries: list
    warnings: list
    error: str


def load_cases():
    for path in sorted((HERE / "cases").glob("*.txt")):
        for block in ("\n" + path.read_text(encoding="utf-8")).split("\n=== ")[1:]:
            name, *lines = block.split("\n")
            options = json.loads(lines.pop(0)[8:]) if lines[0].startswith("option: ") else {}
            expected = [line[4:] for line in lines if line.startswith("--- ")]
            text = "\n".join(lines[: lines.index("--- " + expected[0])]).replace("⇥", "\t")
            warnings = [kind for line in expected if line.startswith("warns: ") for kind in line.split()[1:]]
            error = "".join(line[7:] for line in expected if line.startswith("error: "))
            entries = [
                e for line in expected if not line.startswith(("warns:", "error:")) for e in line.split(" ¦ ")
            ]
            yield Case(f"{path.stem}: {name}", text, options, entries, sorted(warnings), error)


def entries(profile):
    """Each entry as text, such as "Ann: 2× A > B = C"."""
    found = []
    for entry, (ballot, count) in enumerate(zip(profile.entry_ballots, profile.entry_counts, strict=True)):
        ties = [
            " = ".join(sorted(profile.candidates[index] for index in tie)) for tie in profile.ranking(ballot)
        ]
        voter = profile.entry_names[entry] if profile.entry_names else ""
        found.append(f"{voter}: " * bool(voter) + f"{count}× " * int(count > 1) + " > ".join(ties))
    return found


def groups(profile):
    """How many voters cast each ranking."""
    found = Counter()
    for ballot, count in enumerate(profile.counts.tolist()):
        found[tuple("=".join(profile.candidates[i] for i in tie) for tie in profile.ranking(ballot))] += count
    return found


def borda(profile):
    size = len(profile.candidates)
    points = (size - 1 - profile.positions.astype(int)).clip(0)
    return dict(zip(profile.candidates, (profile.counts @ points).tolist(), strict=True))


def warning_kinds(profile):
    return sorted(notice.kind for notice in profile.reading.notices)


def workbook(**sheets):
    """The bytes of an xlsx file with these sheets of rows. Text stays text, even after an equals sign."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def with_sheet_edited(data, edit):
    """The workbook, with the XML of its first sheet passed through `edit`."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return file.getvalue()
