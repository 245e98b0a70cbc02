"""Random elections, set out as forms, textbooks and people set them out.

Each function takes an `Election` and gives its text. They share no code with the readers.
"""

import csv
import io
from collections import Counter
from dataclasses import dataclass

POOLS = [
    "A|B|C|D|E|F|G|H|I|J|K|L|M|N|O",
    "a|b|c|d|x|y|z",
    "Pottery|Robotics|Café Club|Chess|Drama|First Aid|Film & Media|Choir|Art|Go|Q&A|Free time",
    "Ann Lee|Bo Chan|Cy O'Neil|Di Smith-Ray|Dr. Eve Roy|Fay Ng Jr.|José Núñez|Li Na|Max|Will|May",
    "Apollo 13|12 Angry Men|Up|Heat|Alien 3|Alien|Se7en|Mean Girls|No Country|Top Gun|Blade Runner 2049",
    "CS 101|CS 102|MATH 201|ART 110|BIO 1|BIO 2|3D Printing|C++|C#|Web 2.0",
    "Project 1|Project 2|Project 3|Project 4|Project 5|Project 10|Project 11|Project 12",
    "1984|2001|1917|Dune|Emma|300|Room 101",
    "Cost|Time|Quality|Safety|Location|Size|Price|Speed|Design",
    "Mon 9am|Mon 2pm|Tue 9am|Wed 10:30|Thu 4 March|Fri (late)|Sat",
    "陶芸|将棋|囲碁|Шахматы|Хор|مسرح|שחמט|Θέατρο|바둑|🍕 Pizza",
]
VOTERS = ["Ada", "Ben", "Cleo", "Dev", "Elif", "Femi", "Gus", "Hana", "Ivo", "Jun", "Kai", "Lena"]


@dataclass
class Election:
    names: list
    rankings: list

    @property
    def groups(self):
        return list(Counter(map(tuple, self.rankings)).items())

    @property
    def depth(self):
        return max(map(len, self.rankings))

    def padded(self, ranking, filler=""):
        return [*ranking, *[filler] * (self.depth - len(ranking))]

    def marks(self, ranking, spell=str, filler=""):
        return [spell(ranking.index(name) + 1) if name in ranking else filler for name in self.names]


def random_election(rng):
    pool = rng.choice(POOLS).split("|")
    names = rng.sample(pool, rng.randint(3, len(pool)))
    shortest, longest = rng.choice([(len(names),) * 2, (len(names),) * 2, (3, 3), (1, len(names))])
    disorder = rng.choice([2, 5, 100])
    rankings = [
        sorted(names, key=lambda name: names.index(name) + disorder * rng.random())[
            : rng.randint(shortest, longest)
        ]
        for _ in range(rng.choice([3, 5, 8, 30]))
    ]
    rankings += rng.choices(rankings, k=rng.choice([1, 4, 20]))
    rng.shuffle(names)
    return Election(names, rankings)


def ordinal(number):
    return f"{number}{ {1: 'st', 2: 'nd', 3: 'rd'}.get(number, 'th') }"


def voter(number):
    return VOTERS[number % 12] + f" {VOTERS[number // 12]}son" * (number >= 12)


def stamp(number):
    return f"3/4/2026 9:{number:02}:00"


def table(rows, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(rows)
    return out.getvalue()


def typed(separator, pattern):
    def text(election):
        rows = election.groups if "{count}" in pattern else [(ranking, 1) for ranking in election.rankings]
        return "\n".join(
            pattern.format(separator.join(ranking), count=count, voter=voter(place), number=place + 1)
            for place, (ranking, count) in enumerate(rows)
        )

    return text


def rank_headings(e, pattern="{} choice"):
    return [pattern.format(ordinal(rank), rank) for rank in range(1, e.depth + 1)]


def google_grid(e):
    head = ["Timestamp", "Name", *(f"Rank them [{name}]" for name in e.names), "How old are you?"]
    return table(
        [head, *([stamp(i), voter(i), *e.marks(r, ordinal), 12 + i % 3] for i, r in enumerate(e.rankings))]
    )


def google_choices(e):
    head = ["Timestamp", "Lunch?", *rank_headings(e), "Comments"]
    return table(
        [head, *([stamp(i), ["Yes", "No"][i % 2], *e.padded(r), ""] for i, r in enumerate(e.rankings))]
    )


def microsoft(e):
    head = ["ID", "Start time", "Email", "Name", "Rank the options"]
    return table(
        [head, *([i + 1, stamp(i), "anonymous", "", ";".join(r) + ";"] for i, r in enumerate(e.rankings))]
    )


def qualtrics(e):
    codes = ["StartDate", "Progress", "Q1", *(f"Q2_{i + 1}" for i in range(len(e.names)))]
    texts = ["Start Date", "Progress", "Your year", *(f"Which do you prefer? - {name}" for name in e.names)]
    ids = [f'{{"ImportId":"{code}"}}' for code in codes]
    return table(
        [codes, texts, ids, *([stamp(i), 100, 1 + i % 3, *e.marks(r)] for i, r in enumerate(e.rankings))]
    )


def survey_monkey(e):
    top = ["Respondent ID", "Put these in order", *[""] * (len(e.names) - 1), "Year"]
    return table(
        [top, ["", *e.names, "Response"], *([9000 + i, *e.marks(r), 7] for i, r in enumerate(e.rankings))]
    )


def civs(e):
    return table([e.names, *(e.marks(r, filler="No opinion") for r in e.rankings)])


def sheet_of_ranks(e):
    return table([["Student", *e.names], *([voter(i), *e.marks(r)] for i, r in enumerate(e.rankings))], "\t")


def ratings(e):
    rows = ([voter(i), *e.marks(r, lambda rank: 100 - 5 * rank)] for i, r in enumerate(e.rankings))
    return table([["Name", *e.names], *rows], ";")


def weighted(e):
    return table(
        [[*rank_headings(e, "Rank {1}"), "Count"], *([*e.padded(r), count] for r, count in e.groups)]
    )


def weighted_marks(e):
    return table([["Votes", *e.names], *([count, *e.marks(r)] for r, count in e.groups)])


def vote_record(e):
    head = ["Cast Vote Record", "Precinct", *rank_headings(e, "Mayor {} Choice")]
    return table([head, *([i + 1, 1 + i // 5, *e.padded(r, "undervote")] for i, r in enumerate(e.rankings))])


def schedule(e):
    columns = [["Number of voters", *rank_headings(e)], *([count, *e.padded(r)] for r, count in e.groups)]
    return table(zip(*columns, strict=True), "\t")


def schedule_of_ranks(e):
    columns = [["Number of ballots", *e.names], *([count, *e.marks(r)] for r, count in e.groups)]
    return table(zip(*columns, strict=True), "\t")


def bare_selection(e):
    return table(map(e.padded, e.rankings), "\t")


TYPED = [
    "{}",
    "{count}: {}",
    "{count} voters: {}",
    "{count}x {}",
    "{} x{count}",
    "{} ({count})",
    "{voter}: {}",
]
TYPED += ["{number}. {}", "- {}", "{count} {}", "{voter}\t{}", "{count}\t{}", "{}\t{count}"]
TABLES = [google_grid, google_choices, microsoft, qualtrics, survey_monkey, civs, sheet_of_ranks, ratings]
TABLES += [weighted, weighted_marks, vote_record, schedule, schedule_of_ranks, bare_selection]
LAYOUTS = {layout.__name__: layout for layout in TABLES} | {
    pattern.replace("{}", f"A{separator}B"): typed(separator, pattern)
    for pattern in TYPED
    for separator in (" > ", ", ", ";")
}
