"""Monroe and Chamberlin-Courant committees from ranked ballots."""

from fullrep.errors import InputError
from fullrep.profile import Profile

__all__ = ["InputError", "Profile"]
