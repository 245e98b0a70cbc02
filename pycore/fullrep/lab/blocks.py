"""Work on many voters a block at a time, so that scratch arrays stay small."""

from collections.abc import Iterator

BLOCK_CELLS = 1 << 18


def blocks(rows: int, width: int) -> Iterator[tuple[slice, int]]:
    """Slices that cover `rows`, each with its length."""
    step = max(1, BLOCK_CELLS // width)
    for start in range(0, rows, step):
        stop = min(start + step, rows)
        yield slice(start, stop), stop - start
