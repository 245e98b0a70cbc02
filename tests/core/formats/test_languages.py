import pytest

import fullrep
from tests.core.formats.cases import entries

RANKS = [
    "第一志愿,第二志愿",
    "1e keuze,2e keuze",
    "Eerste keuze,Tweede keuze",
    "Premier choix,Deuxième choix",
    "Vœu 1,Vœu 2",
    "Erste Wahl,Zweite Wahl",
    "Priorität 1,Priorität 2",
    "Prima scelta,Seconda scelta",
    "第1希望,第2希望",
    "1순위,2순위",
    "1지망,2지망",
    "Wybór 1,Wybór 2",
    "Primeira opção,Segunda opção",
    "1ª opção,2ª opção",
    "1 место,2 место",
    "Выбор 1,Выбор 2",
    "Primera opción,Segunda opción",
]


@pytest.mark.parametrize("ranks", RANKS)
def test_ranks_are_understood_as_headings_and_as_answers(ranks):
    first, second = ranks.split(",")
    for text in f"{second},{first}\nArt,Go", f"Art,Go\n{second},{first}":
        profile = fullrep.parse(text)
        assert (entries(profile), profile.warnings) == (["Go > Art"], ())
