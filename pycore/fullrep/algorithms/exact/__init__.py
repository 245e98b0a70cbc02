"""The exact search: branch and bound on who is a member. `docs/method.md` explains it."""

from fullrep.algorithms.contest import Contest
from fullrep.algorithms.exact.tree import Tree
from fullrep.algorithms.quick import quick_committee
from fullrep.algorithms.settings import Settings
from fullrep.election import Election
from fullrep.steps import Stage, Steps


def steps(election: Election, _: Settings) -> Steps:
    contest = Contest(election)
    yield from quick_committee(contest)
    yield from prove(contest)


def prove(contest: Contest) -> Steps:
    tree = Tree(contest, contest.election.ideal)
    yield Stage("proof")
    yield from tree.prove()
    yield from tree.break_tie()
