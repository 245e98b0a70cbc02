"""Long work is a generator that pauses often, so that the page can draw and stop it."""

from collections.abc import Generator
from typing import TypeVar

Value = TypeVar("Value")


def finish(work: Generator[None, None, Value]) -> Value:
    while True:
        try:
            next(work)
        except StopIteration as end:
            value: Value = end.value
            return value
