"""Every view and dialog, with hostile names: accessible, text stays text, and nothing leaves the site."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.access import assert_accessible, beyond_keyboard, sideways_scroll, violations
from tests.browser.driver import Driver

VIEW_TABLE = Path(__file__).parents[2] / "static" / "views" / "index.js"
VIEWS = re.findall(r'\bid: "(\w+)"', VIEW_TABLE.read_text("utf-8"))
NAMES = ["<b>x</b>", "__proto__", "=1+1", "Donaudampfschifffahrtsgesellschaftskapitänsanwärterprüfung"]
IMAGE = "<img src=//elsewhere.invalid/x onerror=alert(1)>"
BALLOTS = "\n".join(
    f'"{voter}": ' + " > ".join(f'"{name}"' for name in [*NAMES[at:], *NAMES[:at], "constructor"][:3])
    for at, voter in enumerate([IMAGE, "<b>y</b>", "toString", "=2+2"])
)


@pytest.fixture(scope="module")
def watched(new_module_page, site):
    page = new_module_page()
    requests = []
    page.context.on("request", lambda request: requests.append(request.url))
    return Driver(page, site).visit(), requests


@pytest.fixture
def app(watched, site):
    app, requests = watched
    yield app
    injected = app.page.locator("#app b, #app img").count()
    app.page.keyboard.press("Escape")
    assert (injected, app.faults) == (0, [])
    assert any(".wasm" in url for url in requests), "the worker's requests are watched too"
    assert [url for url in requests if not url.removeprefix("blob:").startswith(site.split("/any/")[0])] == []


@pytest.mark.parametrize("view", VIEWS)
def test_a_view(app, view):
    app.open(BALLOTS, seats=3, view=view).settle()
    expect(app.page.get_by_role("alert")).to_have_count(0)
    assert_accessible(app.page)


@pytest.mark.parametrize("dialog", ["Examples", "Drafts", "Share", "Export"])
def test_a_dialog(app, dialog):
    app.open(BALLOTS, seats=4).ballots.press_sequentially(" ")
    app.wait().press(dialog).settle()
    app.dialog.locator("details").evaluate_all("all => all.forEach(details => details.open = true)")
    assert_accessible(app.settle().page)


def test_the_options_the_warnings_and_an_unproven_result(app):
    app.open(f"{BALLOTS}\n5: Pottery > Chess\nPotery", seats=4, require=NAMES, committee=NAMES).settle()
    assert sorted(app.committee) == sorted(NAMES)
    expect(app.result).to_contain_text(IMAGE)
    for summary in "More options", "Read it another way", "How this was counted":
        app.unfold(summary)
    assert_accessible(app.page)


def test_an_error(app):
    app.open(BALLOTS, "error", seats=2, require="<b>z</b>")
    expect(app.result).to_contain_text("<b>z</b>")
    assert_accessible(app.page)


def test_the_policy_allows_only_the_site(app):
    policy = app.page.locator("meta[http-equiv=Content-Security-Policy]").get_attribute("content")
    sources = {source for directive in policy.split(";") for source in directive.split()[1:]}
    assert "default-src 'none'" in policy
    assert sources <= {"'none'", "'self'", "'wasm-unsafe-eval'", "data:"}


def test_the_checks_notice_faults(page):
    page.set_content('<button tabindex="-1"></button><p style="width: 200vw">wide</p>')
    assert any(finding.startswith("button-name") for finding in violations(page))
    assert beyond_keyboard(page) == ['<button tabindex="-1"></button>']
    assert sideways_scroll(page) > 0
