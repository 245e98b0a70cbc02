"""Monroe and Chamberlin-Courant committees from ranked ballots."""

from fullrep.errors import InputError
from fullrep.formats import parse, read, write
from fullrep.profile import Profile
from fullrep.result import Result
from fullrep.search import Search, elect, evaluate
from fullrep.ties import TieSearch, find_ties

__all__ = [
    "InputError",
    "Profile",
    "Result",
    "Search",
    "TieSearch",
    "elect",
    "evaluate",
    "find_ties",
    "parse",
    "read",
    "write",
]
