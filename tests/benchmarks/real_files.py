"""auto in Chromium on each PrefLib file beside the checkout, under both rules, with up to 10 seats."""

from tests.benchmarks.measure import Row
from tests.benchmarks.platforms import platforms
from tests.benchmarks.workloads import search_text
from tests.conftest import SHARED


def run():
    files = sorted((SHARED / "data" / "preflib").rglob("0*.*"))
    if not files:
        print("  Not run: there are no files in ../shared/data/preflib.")
        return
    for _, call in platforms(natively=False):
        searches = [
            call(search_text, file.read_text("utf-8"), rule) | {"name": f"{file.name}, {rule}"}
            for file in files
            for rule in ("monroe", "cc")
        ]
        slowest = max(searches, key=lambda search: search["reading"] + search["first"])
        widest = max(searches, key=lambda search: search["gap"])
        yield Row(f"proven, of {len(searches)}", sum(not search["gap"] for search in searches), "elections")
        yield Row(f"widest gap ({widest['name']})", 100 * widest["gap"], "%")
        yield Row(
            f"slowest from text to a committee ({slowest['name']})",
            slowest["reading"] + slowest["first"],
            "s",
        )
        yield Row(
            "the longest search",
            max(search["total"] for search in searches) / 10,
            "of the limit",
            at_most=1.01,
        )
