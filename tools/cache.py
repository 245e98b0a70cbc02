"""A cache of folders named by what they were made from, shared by every checkout of one user."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CACHE = Path(
    os.environ.get("FULLREP_CACHE")
    or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "fullrep")
).resolve()
KEPT_SECONDS = 30 * 24 * 3600


class BuildError(Exception):
    """A step failed for a reason that its message explains."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def digest(*parts: str | bytes | Path) -> str:
    """A short hash of texts, bytes and the contents of files."""
    total = hashlib.sha256()
    for part in parts:
        data = (
            part.read_bytes() if isinstance(part, Path) else part.encode() if isinstance(part, str) else part
        )
        total.update(hashlib.sha256(data).digest())
    return total.hexdigest()[:12]


def cached(name: str, key: str, make: Callable[[Path], object]) -> Path:
    """The folder that `make` fills. It appears whole or not at all, so builds may run side by side."""
    folder = CACHE / f"{name}-{key}"
    if not folder.is_dir():
        CACHE.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(prefix=f"draft-{name}-", dir=CACHE))
        try:
            make(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.is_dir():
                    raise
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        _drop_unused(name)
    folder.touch()
    return folder


def _drop_unused(name: str) -> None:
    for folder in CACHE.glob(f"{name}-{'[0-9a-f]' * 12}"):
        if folder.stat().st_mtime < time.time() - KEPT_SECONDS:
            shutil.rmtree(folder, ignore_errors=True)


def output_of(*command: str | Path, stdin: str = "", env: Mapping[str, str] | None = None) -> str:
    """Run a command in the checkout. What it printed is shown only if it fails."""
    done = subprocess.run(
        command, input=stdin, capture_output=True, encoding="utf-8", errors="replace", cwd=ROOT, env=env
    )
    if done.returncode:
        raise BuildError(f"This failed: {' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout
