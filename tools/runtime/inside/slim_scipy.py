"""Both `scipy` and `scipy.optimize` in the page, until a job needs more than `linear_sum_assignment`."""

from importlib import import_module


def __getattr__(name: str) -> object:
    if name.startswith("__") and name != "__version__":
        raise AttributeError(name)
    if name == "linear_sum_assignment":
        return import_module("scipy.optimize._lsap").linear_sum_assignment
    # This import finds nothing here, which makes the worker fetch the full SciPy and start the job again.
    return import_module(f"{__name__}.{name}")
