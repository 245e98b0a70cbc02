from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy.stats import chisquare, hypergeom

from fullrep import InputError, parse
from fullrep.lab import generate, sample


def ballots(profile):
    pairs = zip(profile.positions.tolist(), profile.counts.tolist(), strict=True)
    return Counter({tuple(row): count for row, count in pairs})


def test_a_sample_holds_real_ballots_cut_down_to_its_candidates():
    source = generate("urn", 200, 12)
    for seed in range(20):
        drawn = sample(source, 150, 5, seed=seed)
        columns = [source.candidates.index(name) for name in drawn.candidates]
        cut_down = source.positions[source.entry_ballots][:, columns].argsort().argsort()
        assert drawn.num_voters == 150
        assert ballots(drawn) <= Counter(map(tuple, cut_down.tolist()))


def test_no_size_means_everything():
    source = parse("3: A > B = C > D\n2: D > A")
    assert ballots(sample(source)) == ballots(source)


def test_ties_stay_ties_and_the_unranked_stay_unranked():
    source = parse("A > B = C > D\nD > A")
    found = {drawn.candidates: ballots(drawn) for drawn in (sample(source, 2, 3, seed=s) for s in range(30))}
    assert found["B", "C", "D"] == {(1, 1, 2): 1, (3, 3, 0): 1}
    assert found["A", "B", "D"] == {(0, 1, 2): 1, (1, 3, 0): 1}


@pytest.mark.parametrize("size", [3, 7])
def test_voters_are_drawn_without_replacement(size):
    source = parse("4: A > B\n6: B > A")
    seen = Counter(ballots(sample(source, size, seed=seed))[0, 1] for seed in range(800))
    cases = sorted(seen)
    chances = hypergeom.pmf(cases, 10, 4, size)
    assert chances.sum() == pytest.approx(1)
    assert chisquare([seen[case] for case in cases], 800 * chances).pvalue > 0.001


def test_files_and_candidates_are_drawn_uniformly():
    sources = [parse("A > B > C > D"), parse("9: E > F > G > H")]
    seen = Counter(sample(sources, 1, 2, seed=seed).candidates for seed in range(900))
    assert (
        chisquare([seen[pair] for names in ("ABCD", "EFGH") for pair in combinations(names, 2)]).pvalue
        > 0.001
    )


def test_a_folder_offers_its_ballot_files_that_are_large_enough(tmp_path):
    files = {
        "1.txt": "5: A > B",
        "2.txt": "5: C > D",
        "3.txt": "E > F",
        "README.txt": "9: G > H",
        "x.png": "",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert {sample(tmp_path, 3, seed=seed).candidates for seed in range(20)} == {("A", "B"), ("C", "D")}
    assert sample(str(tmp_path / "3.txt")).candidates == ("E", "F")


def test_short_ballots_never_make_a_sample_smaller_than_asked():
    source = parse("10: A\n10: B\nC\nD")
    assert {sample(source, 15, 2, seed=seed).candidates for seed in range(10)} == {("A", "B")}
    with pytest.raises(InputError, match="at most 20 voters ranked any of them, and the sample needs 21"):
        sample(source, 21, 2)


def test_the_skating_folder(shared):
    drawn = sample(shared / "data" / "preflib" / "skate", 9, 10)
    assert (drawn.num_voters, len(drawn.candidates)) == (9, 10)
    assert np.all(drawn.positions < 10)


@pytest.mark.parametrize(
    ("sizes", "message"),
    [
        ((6, 2), "6 voters is larger than the data. Ask for 5 or fewer"),
        ((2, 4), "4 candidates is larger than the data. Ask for 3 or fewer"),
        ((-1, 2), "number of voters"),
        ((2, 0), "number of candidates"),
    ],
)
def test_bad_sizes_are_explained(sizes, message):
    with pytest.raises(InputError, match=message):
        sample(parse("5: A > B > C"), *sizes)


def test_bad_sources_are_explained(tmp_path):
    with pytest.raises(InputError, match="holds no ballot files"):
        sample(tmp_path)
    (tmp_path / "empty.soc").write_text("")
    with pytest.raises(InputError, match=r"empty\.soc"):
        sample(tmp_path)
    with pytest.raises(InputError, match="must be a profile"):
        sample([])
