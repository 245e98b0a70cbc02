import re

import pytest

import fullrep
from tests.core.formats.cases import entries, load_cases, warning_kinds

CASES = list(load_cases())


@pytest.mark.parametrize("case", [case for case in CASES if not case.error], ids=lambda case: case.name)
def test_input_is_read_as_meant(case):
    profile = fullrep.parse(case.text, **case.options)
    assert (entries(profile), warning_kinds(profile)) == (case.entries, case.warnings)
    assert profile.reading.layout in profile.reading.layouts


@pytest.mark.parametrize("case", [case for case in CASES if case.error], ids=lambda case: case.name)
def test_bad_input_is_refused_with_its_cause(case):
    with pytest.raises(fullrep.InputError, match=re.escape(case.error)):
        fullrep.parse(case.text, **case.options)


@pytest.mark.parametrize("case", [case for case in CASES if not case.error], ids=lambda case: case.name)
def test_choosing_what_was_found_changes_nothing(case):
    reading = fullrep.parse(case.text, **case.options).reading
    chosen = {"layout": reading.layout, "direction": reading.direction, "question": reading.question}
    assert entries(fullrep.parse(case.text, **case.options | chosen)) == case.entries


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("Votes,1st choice,2nd choice\n3,A,B\n2,B,A", '"Votes" is the number of voters'),
        ("\t3\t2\t4\n1st\tA\tB\tC\n2nd\tB\tA\tA", "each has its number of voters"),
    ],
)
def test_the_summary_quotes_only_headings_that_the_user_wrote(text, remark):
    assert fullrep.parse(text).reading.summary.endswith(remark)
