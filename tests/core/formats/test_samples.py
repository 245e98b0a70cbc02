"""A small file of each kind, as it is and as people, Windows and spreadsheets save it again."""

import csv
import io
import json
import unicodedata

import pytest

import fullrep
from fullrep.formats import as_text
from tests.core.formats.cases import HERE, borda, workbook

SAMPLES = HERE / "samples"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
READABLE = [name for name, expected in EXPECTED.items() if "error" not in expected]
TABLES = [name for name in READABLE if name.endswith(".csv") and not name.startswith("semicolons")]


def text_of(name):
    return unicodedata.normalize("NFC", as_text((SAMPLES / name).read_bytes()))


def check(profile, name):
    expected = EXPECTED[name]
    assert (profile.num_voters, borda(profile)) == (expected["voters"], expected["borda"])


@pytest.mark.parametrize("name", READABLE)
def test_sample_gives_its_points_and_warns_only_where_needed(name):
    profile = fullrep.read(SAMPLES / name)
    check(profile, name)
    assert bool(profile.warnings) == EXPECTED[name].get("warns", "cp1252" in name)


@pytest.mark.parametrize("name", sorted(set(EXPECTED) - set(READABLE)))
def test_bad_sample_is_refused_with_its_cause(name):
    with pytest.raises(fullrep.InputError) as error:
        fullrep.read(SAMPLES / name)
    assert all(words in str(error.value) for words in EXPECTED[name]["error"])


def one_cell_a_line(text):
    return rows_as_text([line] for line in text.splitlines())


def rows_as_text(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


SAVINGS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "big-endian UTF-16": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.replace("≻", ">").encode("cp1252"),
    "Mac Roman": lambda text: text.replace("≻", ">").encode("mac_roman"),
    "DOS": lambda text: text.replace("≻", ">").replace("\n", "\r\n").encode("cp850") + b"\x1a",
    "one stray byte": lambda text: text.encode().replace("é".encode(), b"\xe9", 1),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "doubled line ends": lambda text: text.replace("\n", "\r\r\n"),
    "no last line end": str.rstrip,
    "empty lines": lambda text: "\n \n" + text.replace("\n", "\n\n", 1) + "\n\n",
    "trailing spaces": lambda text: text.replace("\n", " \n"),
    "indented": lambda text: "  " + text.replace("\n", "\n  "),
    "separate accents": lambda text: unicodedata.normalize("NFD", text),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "zero-width spaces": lambda text: text.replace("Chess", "Chess\u200b"),
    "code fence": lambda text: f"```text\n{text}```\n",
    "title": lambda text: "Club election 2026\n\n" + text,
    "comment": lambda text: "# exported on Monday, 4 March\n" + text,
    "empty cells": lambda text: text.replace("\n", "\t\t\n"),
}


@pytest.mark.parametrize("saving", SAVINGS)
def test_saving_again_changes_nothing(saving):
    for name in READABLE:
        check(fullrep.parse(SAVINGS[saving](text_of(name))), name)


def test_lines_survive_a_spreadsheet_that_holds_each_in_one_cell():
    for name in set(READABLE) - set(TABLES):
        if "\t" not in text_of(name) and not name.startswith(("semicolons", "through")):
            check(fullrep.parse(one_cell_a_line(text_of(name))), name)
            check(fullrep.parse(workbook(Ballots=[[line] for line in text_of(name).splitlines()])), name)


def with_decimals(rows):
    return [
        [f"{cell}.0" if cell.isdecimal() and place else cell for cell in row]
        for place, row in enumerate(rows)
    ]


TABLE_SAVINGS = {
    "semicolons": lambda rows: rows_as_text(rows, delimiter=";"),
    "tabs": lambda rows: rows_as_text(rows, delimiter="\t"),
    "every cell quoted": lambda rows: rows_as_text(rows, quoting=csv.QUOTE_ALL),
    "declared separator": lambda rows: "sep=;\n" + rows_as_text(rows, delimiter=";"),
    "padded cells": lambda rows: rows_as_text([f" {cell} " for cell in row] for row in rows),
    "empty margins": lambda rows: rows_as_text(["", *row, ""] for row in [[""] * 5, *rows, [""] * 5]),
    "details above": lambda rows: rows_as_text(
        [["Exported:", "2026-03-04"], ["By", "the office"], [], *rows]
    ),
    "decimals": lambda rows: rows_as_text(with_decimals(rows)),
    "workbook": lambda rows: workbook(
        Ballots=[[int(c) if c.isdecimal() else c for c in row] for row in rows]
    ),
}


@pytest.mark.parametrize("saving", TABLE_SAVINGS)
def test_saving_a_table_again_changes_nothing(saving):
    for name in TABLES:
        check(fullrep.parse(TABLE_SAVINGS[saving](list(csv.reader(io.StringIO(text_of(name)))))), name)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("Zoë Müller", "Ångström’s lab")),
        ("mac_roman", ("Zoë Müller", "Niño")),
        ("cp850", ("Zoë Müller", "Töpfern")),
        ("cp1250", ("Łukasz Wałęsa", "Dvořák")),
        ("cp1254", ("Yıldız", "Çağdaş")),
        ("cp1251", ("Шахматы", "Керамика")),
        ("cp932", ("ロボット", "将棋クラブ")),
        ("cp949", ("도자기", "바둑")),
        ("gbk", ("陶艺", "机器人制作")),
        ("big5", ("陶藝", "機器人")),
    ],
)
def test_a_code_page_is_guessed_and_the_guess_is_stated(encoding, names):
    data = " > ".join(names).encode(encoding)
    profile = fullrep.parse(data)
    assert profile.candidates == names
    assert encoding in profile.warnings[0]
    assert fullrep.parse(data, encoding=encoding).warnings == ()
