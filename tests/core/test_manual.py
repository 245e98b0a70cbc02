"""The manual's samples do what it says."""

import re
from pathlib import Path

import numpy as np
import pytest

import fullrep
from fullrep.cli import main

ROOT = Path(__file__).resolve().parents[2]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def test_the_command_prints_the_table_shown(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    line, shown = blocks("docs/command.md", "console")[0].split("\n", 1)
    assert main(line.split()[2:]) == 0
    assert capsys.readouterr().out == shown


def test_the_worked_proof():
    result = fullrep.elect(fullrep.parse(blocks("docs/method.md", "text")[0]), 2)
    assert (result.committee, result.satisfaction) == (("A", "B"), 10)
    rows = re.findall(r"^\| [A-D] \|(.*)", (ROOT / "docs/method.md").read_text("utf-8"), re.MULTILINE)
    rows = [row for row in rows if "**" in row]
    table = np.array([[int(cell) for cell in re.findall(r"-?\d+", row)] for row in rows])
    points = result.election.points
    assert np.array_equal(table[:, :4], np.vstack([points, points - [1, 1, 0, 0]]))
    assert np.array_equal(table[:, 4], np.sort(table[:, :4])[:, 2:].sum(axis=1))
    assert [sum(map(int, re.findall(r"\*\*(\d)", row))) for row in rows] == table[:, 4].tolist()


@pytest.mark.parametrize("page", ["README.md", "docs/library.md", "docs/analysis.md"])
def test_python_samples_print_what_their_comments_say(page, capsys):
    code = "\n".join(blocks(page, "python"))
    exec(code, {})
    expected = re.findall(r"  # (.*)", code)
    assert expected
    assert capsys.readouterr().out.splitlines() == expected
