"""What the build writes, and how much of it a first visit takes."""

import gzip
import json
import re
from pathlib import Path

from playwright.sync_api import expect

from tests.benchmarks.opening import GzippingHost
from tools.cache import ROOT
from tools.notices import NOTICES
from tools.server import Handler, serving
from tools.site import build_site


def test_the_page_is_usable_before_python_arrives_and_the_first_result_is_light(new_page, dist):
    page = new_page()
    with GzippingHost(dist) as host:
        host.python_may_load.clear()
        page.goto(host.address)
        page.get_by_label("Ballots", exact=True).fill("A > B > C\nB > A > C\nC > A > B\nD > A")
        page.get_by_label("Seats", exact=True).fill("2")
        assert 0 < host.bytes_sent() <= 100_000
        host.python_may_load.set()
        expect(page.locator("#result")).to_have_attribute("data-status", "done")
        assert page.locator("#result [data-member]").count() == 2
        assert host.bytes_sent() <= 7_500_000


def test_the_page_works_on_a_host_that_compresses_all_and_sends_the_documented_policy(new_page, dist):
    guide = (ROOT / "docs/publishing.md").read_text("utf-8")
    [policy] = re.findall(r"^Content-Security-Policy: (.*)", guide, re.MULTILINE)
    types = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}

    class Strict(Handler):
        def do_GET(self):
            path = Path(self.translate_path(self.path))
            self.send_response(200)
            self.send_header("Content-Type", types.get(path.suffix, "application/octet-stream"))
            self.send_header("X-Content-Type-Options", "nosniff")
            self.send_header("Content-Encoding", "gzip")
            self.send_header("Content-Security-Policy", policy)
            self.end_headers()
            self.wfile.write(gzip.compress(path.read_bytes(), 1))

    page = new_page()
    with serving(dist, handler=Strict) as address:
        page.goto(f"{address}index.html#seats=1&ballots=2:A>B%0AB>A")
        expect(page.locator("#result")).not_to_have_attribute("data-status", "running")
        assert page.locator("#result").get_attribute("data-satisfaction") == "2"


def test_building_again_gives_the_same_files(dist, tmp_path):
    def contents(folder):
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    assert contents(build_site(tmp_path)) == contents(dist)


def test_the_notices_cover_all_that_is_shipped(dist):
    titles = re.findall(r"^={79}\n(\S+).*\n={79}\n\n\s*\S", (dist / NOTICES).read_text("utf-8"), re.MULTILINE)
    npm = json.loads((ROOT / "package.json").read_bytes())["dependencies"]
    wanted = {"fullrep", "python", "numpy", "scipy", "micropip", "openpyxl", "et_xmlfile", "d3-scale", *npm}
    assert wanted <= {title.lower() for title in titles}
