import csv
import io
import json
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.stats import f_oneway

from fullrep import InputError, elect, parse, write
from fullrep.lab import experiment, experiments, generate
from fullrep.lab.experiments import paper
from fullrep.lab.experiments.designs import DESIGNS
from fullrep.lab.experiments.plan import Plan

SMALL = {"voters": 12, "candidates": 6, "seats": 3, "runs": 4, "data": "urn"}
SYNTHETIC = ["impartial", "mixture", "urn"]


def pick(report, **wanted):
    return [row for row in report.rows if wanted.items() <= row.items()]


def optimum(profile, seats, rule):
    """By brute force, for a number of seats that divides the voters."""
    points = len(profile.candidates) - 1 - profile.positions[profile.entry_ballots].astype(int)

    def score(members):
        if rule == "cc":
            return points[:, members].max(axis=1).sum()
        places = np.repeat(points[:, members], len(points) // seats, axis=1)
        return places[linear_sum_assignment(places, maximize=True)].sum()

    return max(score(list(members)) for members in combinations(range(points.shape[1]), seats))


def test_the_figures_are_those_of_the_algorithms_against_brute_force():
    trials = [trial for _, trial in Plan("quality", **SMALL).trials()]
    assert len({trial.profile.positions.tobytes() for trial in trials}) == 4
    rows = experiment("quality", **SMALL).rows
    assert len(rows) == 9 * 2
    for row in rows:
        shares = [
            elect(trial.profile, 3, row["rule"], row["algorithm"], seed=trial.seed).satisfaction
            / (12 * 5 if row["measure"] == "of_ideal" else optimum(trial.profile, 3, row["rule"]))
            for trial in trials
        ]
        assert (row["mean"], row["sd"]) == pytest.approx((np.mean(shares), np.std(shares, ddof=1)))


def test_quality_is_as_close_to_the_papers_as_promised():
    report = experiment("quality", data=SYNTHETIC, runs=50)
    rows = pick(report, measure="of_optimum")
    assert len(rows) == 3 * 2 * 9
    for row in rows:
        if (row["data"], row["seats"], row["algorithm"]) == ("mixture", 3, "p"):
            # The paper prints 0.99 here, which we miss, but its C/C_ideal table implies 0.89 / 0.92.
            assert row["mean"] == pytest.approx(0.89 / 0.92, abs=0.02)
            continue
        below = row["paper"] - row["mean"]
        assert below <= (0.02 if row["algorithm"] in ("a", "p") else 0.01), row
        assert row["algorithm"] != "a" or below >= -0.02, row


@pytest.mark.parametrize("steps", [1, 10_000])
def test_the_bound_lies_between_the_optimum_and_the_ideal(steps):
    changes = {**SMALL, "algorithms": ["a", "c"]}
    exact, bounded = experiment("quality", **changes), experiment("seats", steps=steps, **changes)
    shares = (
        pick(bounded, measure="of_ideal"),
        pick(bounded, measure="of_bound"),
        pick(exact, measure="of_optimum"),
    )
    for of_ideal, of_bound, of_optimum in zip(*shares, strict=True):
        assert of_ideal["mean"] <= of_bound["mean"] <= of_optimum["mean"]
        assert (of_bound["mean"] == of_optimum["mean"]) == (steps > 1)


@pytest.mark.parametrize("room", [2, 1_000])
def test_figures_do_not_depend_on_the_workers(room, monkeypatch):
    monkeypatch.setattr(experiments, "MAX_WAITING", room)
    changes = {"data": SYNTHETIC, "voters": [20, 30], "candidates": 12, "ratios": 0.3, "runs": 2, "steps": 30}
    with ThreadPoolExecutor(3) as executor:
        shared_out = experiment("voters", executor=executor, **changes)
    assert shared_out.to_dict() == experiment("voters", **changes).to_dict()


def test_a_part_gives_the_figures_of_the_whole_and_a_seed_gives_others():
    whole = experiment("quality", **{**SMALL, "data": ["plane", "urn"], "seats": [2, 3]})
    part = experiment("quality", **SMALL, algorithms="a")
    assert part.rows == pick(whole, data="urn", seats=3, algorithm="a")
    assert part.rows != experiment("quality", **SMALL, algorithms="a", seed=1).rows


def test_progress_sees_each_election_and_every_size_early():
    seen = []
    changes = {**SMALL, "seats": [2, 3], "algorithms": "a"}
    experiment(
        "quality", progress=lambda so_far: seen.append((so_far.done, so_far.rows[-1]["runs"])), **changes
    )
    assert seen == [(done, done // 2) for done in range(1, 9)]


def test_the_anova_is_over_the_numbers_of_voters():
    changes = {**SMALL, "voters": [6, 60, 600], "algorithms": "a", "data": "impartial"}
    groups = [[], [], []]
    for cell, trial in Plan("voters", **changes).trials():
        result = elect(trial.profile, 3, "monroe", "a")
        groups[cell].append(result.satisfaction / result.ideal)
    report = experiment("voters", **changes)
    (test,) = report.anova
    assert (test["f"], test["p"]) == pytest.approx(tuple(f_oneway(*groups)), rel=1e-5)
    assert test["spread"] == pytest.approx(np.ptp(np.mean(groups, axis=1)))
    assert "Analysis of variance" in str(report)


def test_data_that_is_not_at_hand_is_marked_and_never_filled_in(tmp_path):
    report = experiment("quality", folder=tmp_path, runs=1, algorithms="a")
    for row in report.rows:
        is_run = row["data"] in SYNTHETIC
        assert (row["runs"], row["mean"] is not None, "Not run" in row["note"]) == (
            is_run,
            is_run,
            not is_run,
        )
        assert row["paper"]
    assert "Netflix: Not run" in str(report)


def test_the_users_own_sushi_is_found_completed_and_set_beside_the_paper(tmp_path):
    shown = generate("plane", 150, 30).positions.argsort(axis=1)
    lines = (
        " > ".join(f"S{index}" for index in row if (index + at) % 5 == 0) for at, row in enumerate(shown)
    )
    (tmp_path / "00014-00000002.soi").write_text(write(parse("\n".join(lines)), "preflib"))
    changes = {"data": "sushi2", "folder": tmp_path, "runs": 1, "algorithms": "a"}
    plan = Plan("quality", **changes)
    for _ in plan.data[0].prepare(0):
        pass
    assert all((trial.profile.positions < 10).all() for _, trial in plan.trials())
    assert [row["paper"] for row in experiment("quality", **changes).rows] == [0.95, 0.85, 0.94, 0.88]


def test_skating_and_agh_take_the_papers_own_sizes(shared):
    plan = Plan("quality", data=["skating", "agh"], folder=shared / "data")
    assert [cell.size for cell in plan.cells] == [(9, 10, 3), (9, 10, 6), (100, 6, 2), (100, 6, 4)]
    assert [len(data.profiles) for data in plan.data] == [48, 2]
    assert plan.cells[2].scoring == (3, 3, 3, 2, 1, 0)
    assert [plan.paper_figure(cell, ("cc", "p"), "of_optimum") for cell in plan.cells] == [
        "0.85",
        "0.91",
        "1.0",
        "1.0",
    ]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, "0.86"),
        ({"data": "urn:0.05", "samples": 5}, "0.86"),
        ({"data": "urn:0.2"}, None),
        ({"data": "mallows"}, None),
        ({"voters": 50}, None),
        ({"seats": 4}, None),
        ({"scoring": "3,2,1"}, None),
        ({"beam_width": 2}, None),
    ],
)
def test_the_papers_figure_stands_only_beside_the_same_measurement(changes, expected):
    plan = Plan("quality", **{"data": "urn", **changes})
    assert plan.paper_figure(plan.cells[0], ("monroe", "c"), "of_ideal") == expected


def test_the_default_sizes_are_the_papers():
    sizes = {name: [cell.size for cell in Plan(name, data="urn").cells] for name in DESIGNS}
    assert set(sizes["times"]) == set(paper.SECONDS)
    assert {size[1:] for size in sizes["voters"]} == {(10, 3), (10, 6), (100, 30), (100, 60)}
    assert sizes["seats"] == [(1_000, 100, seats) for seats in (10, 20, 30, 40, 50)]
    assert set(sizes["candidates"]) == {(1_000, 30 * i, k * i) for i in range(1, 11) for k in (9, 18)}
    assert paper.printed("seconds", "urn", (10_000, 100, 60), ("monroe", "gm")) == "13420"


def test_solvers_say_whether_they_finished():
    assert {row["mean"] for row in pick(experiment("solvers", **SMALL), measure="proven")} == {1}
    hard = {"data": "impartial", "voters": 200, "candidates": 30, "runs": 1, "algorithms": "exact"}
    assert {row["mean"] for row in pick(experiment("solvers", time_limit=0, **hard), measure="proven")} == {0}


def test_an_algorithm_that_refuses_leaves_the_others_their_figures():
    report = experiment(
        "times",
        data="impartial",
        voters=20_000,
        candidates=100,
        seats=2,
        runs=1,
        rule="cc",
        algorithms=["ilp", "p"],
    )
    refused, timed = report.rows
    assert (refused["mean"], refused["note"][:8], timed["runs"]) == (None, "Not run.", 1)


def test_csv_and_json_hold_the_rows_and_names_stay_text():
    report = experiment("quality", data=[("=1+1", generate("urn", 30, 5))], runs=2, algorithms="a")
    assert json.loads(json.dumps(report.to_dict()))["rows"] == report.rows
    lines = list(csv.DictReader(io.StringIO(report.to_csv())))
    assert [float(line["mean"]) for line in lines] == [row["mean"] for row in report.rows]
    assert (lines[0]["data"], lines[0]["voters"], lines[0]["candidates"]) == ("'=1+1", "30", "5")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"runs": 0}, "number of runs"),
        ({"voters": [10, -1]}, "number of voters"),
        ({"voters": []}, "list of voters is empty"),
        ({"seats": 11}, "11 seats cannot be filled"),
        ({"ratios": 1.5}, "from 0 to 1"),
        ({"ratios": 0}, "above 0"),
        ({"seats": 2, "ratios": 0.2}, "not both"),
        ({"data": "mallows:2"}, "dispersion must be a number from 0 to 1"),
        ({"data": "impartial:2"}, "no parameter"),
        ({"data": "urns"}, "no data set, file or folder named 'urns'"),
        ({"data": ["urn", "urn"]}, "Two data sets"),
        ({"data": 7}, "must be a name"),
        ({"data": "netflix"}, "your own copy.*netflix=PATH"),
        ({"data": generate("urn", 20, 10), "voters": 21}, "21 voters is larger than the data"),
        ({"folder": "no/such/folder"}, "no folder"),
        ({"rule": "cc", "algorithms": "a"}, "does not fit"),
        ({"algorithms": "z"}, "no algorithm"),
        ({"beam_width": 10**6}, "beam width"),
        ({"scoring": "1,2"}, "rises"),
        ({"time_limit": -1}, "time limit"),
        ({"complete": "yes"}, "below, anywhere"),
    ],
)
def test_bad_changes_are_explained(changes, message):
    with pytest.raises(InputError, match=message):
        Plan("quality", **{"data": "urn", **changes})
