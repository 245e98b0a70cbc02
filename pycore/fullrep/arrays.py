"""Array types, and the grouping of equal rows."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]


def distinct_rows(table: Ints) -> tuple[Ints, Ints]:
    """Where each distinct row first stands, in order, and each row's index in that list."""
    table = np.ascontiguousarray(table)
    whole_rows = table.view(np.dtype((np.void, table.shape[1] * table.itemsize))).ravel()
    first_seen: dict[bytes, int] = {}
    owners = np.array(
        [first_seen.setdefault(row, index) for index, row in enumerate(whole_rows.tolist())], dtype=np.intp
    )
    is_first = owners == np.arange(len(owners))
    return np.flatnonzero(is_first), (np.cumsum(is_first) - 1)[owners]
