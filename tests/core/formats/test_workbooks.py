import io
import re
import zipfile
from datetime import date, datetime, time

import openpyxl
import pytest

import fullrep
from tests.core.formats.cases import entries, warning_kinds, with_sheet_edited, workbook

BALLOTS = [["Name", "Art", "Go"], ["Ann", 2, 1], ["Bo", 1.0, "2"]]
ENTRIES = ["Ann: Go > Art", "Bo: Art > Go"]


def edited(data, edit):
    book, file = openpyxl.load_workbook(io.BytesIO(data)), io.BytesIO()
    edit(book.worksheets[0])
    book.save(file)
    return file.getvalue()


def test_the_sheet_of_ballots_is_found_among_others():
    notes, tally = [["Read me"], ["Ask the office, please"]], [["Club", "Places"], ["Art", 20], ["Go", 12]]
    profile = fullrep.parse(workbook(Notes=notes, Empty=[], Places=tally, Answers=BALLOTS))
    assert (entries(profile), profile.warnings, profile.reading.sheet) == (ENTRIES, (), "Answers")


def test_a_second_sheet_of_ballots_is_named_and_can_be_chosen():
    data = workbook(Spring=BALLOTS, Autumn=[["1st", "2nd"], ["Go", "Clay"]])
    assert "Autumn" in fullrep.parse(data).warnings[0]
    assert [entries(fullrep.parse(data, sheet=sheet)) for sheet in ("autumn", 2)] == [["Go > Clay"]] * 2
    with pytest.raises(fullrep.InputError, match=r"Spring.*Autumn"):
        fullrep.parse(data, sheet="Winter")


def test_dates_and_times_are_skipped_as_records_and_kept_as_choices():
    rows = [["When", "1st", "2nd"], [datetime(2026, 3, 4, 9, 5), date(2026, 4, 1), time(10, 30)]]
    assert entries(fullrep.parse(workbook(S=rows))) == ["2026-04-01 > 10:30"]


def test_line_breaks_in_cells():
    rows = [["Name", "Rank them\n(1 is best) [Art\nClub]", "Rank them\n(1 is best) [Go]"], ["Ann", 2, 1]]
    assert entries(fullrep.parse(workbook(S=rows))) == ["Ann: Go > Art Club"]
    rows = [["Name", "First\nchoice", "Second\nchoice"], ["Ann", "Go", "Art"]]
    assert entries(fullrep.parse(workbook(S=rows))) == ["Ann: Go > Art"]
    rows = [["Name", "Ranking"], ["Ann", "Go\nArt"], ["Bo", "Art\nGo"]]
    assert entries(fullrep.parse(workbook(S=rows))) == ENTRIES
    assert entries(fullrep.parse(workbook(S=[["Go\nArt Club"], ["Art Club"]]))) == [
        "Go > Art Club",
        "Art Club",
    ]


def test_a_merged_title_and_a_margin():
    rows = [[], [None, "Club vote"], [], *([None, *row] for row in BALLOTS)]
    profile = fullrep.parse(edited(workbook(S=rows), lambda sheet: sheet.merge_cells("B2:D2")))
    assert (entries(profile), profile.title) == (ENTRIES, "Club vote")


def test_messages_give_the_sheets_own_row_numbers():
    with pytest.raises(fullrep.InputError, match="Line 6"):
        fullrep.parse(workbook(S=[[], *BALLOTS, [], ["Cy", "tbc", 1]]))


def test_a_wrongly_stated_size_hides_no_rows():
    data = with_sheet_edited(workbook(S=BALLOTS), lambda xml: re.sub(rb'ref="A1:C3"', b'ref="A1"', xml))
    assert entries(fullrep.parse(data)) == ENTRIES


def test_formulas_give_their_values_or_a_warning():
    data = edited(workbook(S=BALLOTS), lambda sheet: sheet.cell(2, 2, "=1+1"))
    computed = with_sheet_edited(data, lambda xml: re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>2</v>", xml))
    assert (entries(fullrep.parse(computed)), fullrep.parse(computed).warnings) == (ENTRIES, ())
    assert "formula" in warning_kinds(fullrep.parse(data))


def test_other_archives_are_refused():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("word/document.xml", "")
    with pytest.raises(fullrep.InputError, match="not an xlsx workbook"):
        fullrep.parse(file.getvalue())
    with pytest.raises(fullrep.InputError, match="empty"):
        fullrep.parse(workbook(S=[]))
