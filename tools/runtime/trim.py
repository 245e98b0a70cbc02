"""Splits Python, NumPy and SciPy into what every visit needs and what is fetched on demand.

core      what our source can reach, as bytecode, with a slim SciPy
openpyxl  micropip, and the further modules that it and openpyxl import
rest      all else of Python and NumPy, so that no import can fail
scipy     the full SciPy
"""

import json
import re
import zipfile
from pathlib import Path

from tools.cache import cached, digest, say
from tools.runtime.packs import INSIDE, Files, compiled, in_pyodide, packed, unzipped
from tools.runtime.wheels import PYODIDE, pyodide_lock, pyodide_wheels, workbook_wheels

# Readers choose a text encoding by name, and zipfile and Pyodide do too.
ENCODINGS = re.compile(r"/encodings/\w+\.py$")
NEVER_RUN = re.compile(r"/tests/|\.(pyi|pxd|pyx|h|c|a|typed)$")


def library_folder() -> str:
    return "lib/python" + str(pyodide_lock()["info"]["python"]).rpartition(".")[0]


def site_folder() -> str:
    return f"{library_folder()}/site-packages"


def library_packs(names: list[str]) -> dict[str, Path]:
    """The four packs, for source code that uses these outside names."""
    traced = _traced(names)
    folder = cached(
        "packs", digest(_recipe(), traced), lambda out: _split(json.loads(traced.read_bytes()), out)
    )
    scipy = cached("scipy", _recipe(), _pack_scipy)
    return {path.stem: path for path in (*folder.iterdir(), *scipy.iterdir())}


def _recipe() -> str:
    steps = [Path(__file__), Path(__file__).with_name("packs.py"), *sorted(INSIDE.glob("*.*"))]
    return digest(PYODIDE / "pyodide-lock.json", *steps, *(wheel.name for wheel in workbook_wheels()))


def _mounts() -> dict[str, Path]:
    def extract(folder: Path) -> None:
        for wheel in pyodide_wheels().values():
            with zipfile.ZipFile(wheel) as archive:
                archive.extractall(folder)

    return {"/stock": cached("unpacked", digest(PYODIDE / "pyodide-lock.json"), extract)}


def _as_packed(path: str) -> str:
    """Where a file that the trace saw lies in the packs."""
    return re.sub(r"^/lib/python\d+\.zip", library_folder(), re.sub(r"^/stock", site_folder(), path))


def _traced(names: list[str]) -> Path:
    def trace(folder: Path) -> None:
        say("Finding the modules that the page needs")
        wheels = workbook_wheels()
        task = {"names": names, "wheels": [f"/wheels/{wheel.name}" for wheel in wheels]}
        found = in_pyodide("trace", task, _mounts() | {"/wheels": wheels[0].parent})
        (folder / "files.json").write_text(json.dumps(found, sort_keys=True))

    return cached("trace", digest(_recipe(), *names), trace) / "files.json"


def _wheel_files(name: str) -> Files:
    files = unzipped(pyodide_wheels()[name], site_folder())
    return {path: data for path, data in files.items() if not NEVER_RUN.search(path)}


def _slim_scipy() -> Files:
    """It lies later on the import path than the full SciPy will."""
    solver = {path: data for path, data in _wheel_files("scipy").items() if "/optimize/_lsap." in path}
    files = {path.replace(site_folder(), "lib/slim"): data for path, data in solver.items()}
    for package in ("scipy", "scipy/optimize"):
        files[f"lib/slim/{package}/__init__.py"] = (INSIDE / "slim_scipy.py").read_bytes()
    return files | {f"{site_folder()}/slim.pth": b"/lib/slim\n"}


def _module_name(path: str) -> str:
    inner = path.removeprefix(f"{site_folder()}/").removeprefix(f"{library_folder()}/")
    return inner.partition(".")[0].removesuffix("/__init__").replace("/", ".")


def _split(traced: dict[str, list[str]], folder: Path) -> None:
    say("Trimming and compiling Python and NumPy")
    rest = unzipped(PYODIDE / "python_stdlib.zip", library_folder()) | _wheel_files("numpy")
    for_core, for_workbooks = ({_as_packed(path) for path in traced[name]} for name in ("core", "openpyxl"))
    core = {path: rest.pop(path) for path in list(rest) if path in for_core or ENCODINGS.search(path)}
    workbooks = {path: data for path, data in rest.items() if path in for_workbooks}

    catalogue = {_module_name(path): "rest" for path in rest if path.endswith((".py", ".so"))}
    catalogue |= {"scipy": "scipy", "openpyxl": "openpyxl"}
    core |= _slim_scipy() | {"lib/on-demand.json": json.dumps(catalogue, sort_keys=True).encode()}

    workbooks |= _wheel_files("micropip")
    (folder / "core.pack").write_bytes(packed(compiled(core, core, optimize=2)))
    (folder / "openpyxl.pack").write_bytes(packed(compiled(workbooks, for_workbooks, optimize=2)))
    (folder / "rest.pack").write_bytes(packed(compiled(rest, for_workbooks, optimize=2)))


def _pack_scipy(folder: Path) -> None:
    say("Compiling SciPy (once)")
    imported = {_as_packed(path) for path in in_pyodide("trace_scipy", {}, _mounts())}
    # SciPy edits its docstrings as it is imported, so they stay.
    (folder / "scipy.pack").write_bytes(packed(compiled(_wheel_files("scipy"), imported, optimize=0)))
