"""The samples in docs/analysis.md print what their comments say."""

import re
from pathlib import Path

PAGE = Path(__file__).resolve().parents[3] / "docs" / "analysis.md"


def test_the_samples_print_what_they_say(capsys):
    code = "\n".join(re.findall(r"```python\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL))
    exec(code, {})
    expected = re.findall(r"  # (.*)", code)
    assert expected
    assert capsys.readouterr().out.splitlines() == expected
