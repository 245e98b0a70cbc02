"""A cold visit in Chromium, beside stock Pyodide loading and importing NumPy and scipy.optimize."""

import gzip
import math
import shutil
import tempfile
import threading
import time
from contextlib import ExitStack
from pathlib import Path

from tests.benchmarks.browser import chromium
from tests.benchmarks.measure import Row
from tools.runtime.wheels import PYODIDE, pyodide_wheels
from tools.server import Handler, serving
from tools.site import build_site

REPEATS = 3

STOCK_WORKER = """
import { loadPyodide } from "./pyodide.mjs";
const python = await loadPyodide({ packages: ["numpy", "scipy"] });
python.runPython("import numpy, scipy.optimize");
postMessage("done");
"""
STOCK_PAGE = """<!doctype html><link rel="icon" href="data:,"><p id="result"></p><script>
new Worker("worker.js", { type: "module" }).onmessage = () => (result.dataset.status = "done");
</script>"""
STOPWATCH = """
window.finished = new Promise((resolve) => {
  const look = () => document.querySelector("#result[data-status=done]") && resolve(performance.now() / 1000);
  new MutationObserver(look).observe(document, { subtree: true, childList: true, attributes: true });
});
"""


class GzippingHost(ExitStack):
    """Serves a folder, and counts the bytes that it would have sent with gzip."""

    def __init__(self, folder):
        super().__init__()
        self.python_may_load = threading.Event()
        self.python_may_load.set()
        self._sent = []
        host = self

        class Counting(Handler):
            def copyfile(self, source, target):
                path = Path(source.name)
                if "runtime" in path.relative_to(folder).parts:
                    host.python_may_load.wait()
                host._sent.append((time.time(), path))
                super().copyfile(source, target)

        self.address = self.enter_context(serving(folder, handler=Counting))
        self.callback(self.python_may_load.set)

    def bytes_sent(self, until=math.inf):
        paths = [path for when, path in self._sent if when <= until]
        return sum(len(gzip.compress(path.read_bytes(), 6)) for path in paths)


def stock_site(folder):
    shutil.copytree(PYODIDE, folder)
    for wheel in pyodide_wheels().values():
        shutil.copy(wheel, folder)
    (folder / "worker.js").write_text(STOCK_WORKER)
    (folder / "index.html").write_text(STOCK_PAGE)
    return folder


def cold_visit(site):
    """The seconds and bytes from a new browser's first request to a finished result."""
    with chromium() as browser, GzippingHost(site) as host:
        page = browser.new_page()
        page.add_init_script(STOPWATCH)
        page.goto(host.address)
        page.wait_for_selector("#result[data-status=done]", state="attached", timeout=300_000)
        began, seconds = page.evaluate("performance.timeOrigin / 1000"), page.evaluate("finished")
        return seconds, host.bytes_sent(until=began + seconds)


def sizes(site):
    """The bytes before Python, and all the bytes of a visit that ends ready for offline use."""
    with chromium() as browser, GzippingHost(site) as host:
        host.python_may_load.clear()
        page = browser.new_page()
        page.goto(host.address)
        page.get_by_label("Ballots", exact=True).fill("A > B")
        usable = host.bytes_sent()
        host.python_may_load.set()
        page.evaluate("navigator.serviceWorker.ready.then(() => true)")
        return usable, host.bytes_sent()


def run():
    with tempfile.TemporaryDirectory() as scratch:
        ours, stock = build_site(Path(scratch, "ours")), stock_site(Path(scratch, "stock"))
        pairs = [(cold_visit(ours), cold_visit(stock)) for _ in range(REPEATS)]
        usable, offline = sizes(ours)
    (seconds, sent), (stock_seconds, stock_sent) = map(min, zip(*pairs, strict=True))
    yield Row("Stock Pyodide with NumPy and scipy.optimize", stock_seconds, "s")
    yield Row("Cold visit to the first Monroe result", seconds, "s")
    yield Row("Cold visit, against stock", seconds / stock_seconds, "times", at_most=0.3)
    yield Row("Gzipped, stock", stock_sent / 1e6, "MB")
    yield Row("Gzipped, before the page is usable", usable / 1e3, "kB", at_most=100)
    yield Row("Gzipped, to the first result", sent / 1e6, "MB", at_most=10)
    yield Row("Gzipped, until ready for offline use", offline / 1e6, "MB", at_most=10)
