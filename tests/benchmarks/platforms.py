"""Calls the functions of `workloads` natively, and then in the page's runtime."""

import inspect

from tests.benchmarks import workloads
from tests.benchmarks.browser import browser_python


def platforms(natively=True):
    """Yields each platform's name, and a `call(function, *arguments)` that runs there."""
    if natively:
        yield "native", lambda function, *arguments: function(*arguments)
    source = inspect.getsource(workloads)
    with browser_python() as call:
        yield (
            "Chromium",
            lambda function, *arguments: call(f"{source}\nmain = {function.__name__}", *arguments),
        )
