"""One page for most tests, so that Python starts once. Each also shows that nothing leaves the site."""

from urllib.parse import urljoin

import pytest

from tests.browser.driver import CLIPBOARD, TIMEOUT_MS, Driver


@pytest.fixture(scope="session")
def watched(chromium, site):
    with chromium.new_context(permissions=CLIPBOARD, service_workers="block") as context:
        context.set_default_timeout(TIMEOUT_MS)
        requests = []
        context.on("request", lambda request: requests.append(request.url.removeprefix("blob:")))
        yield Driver(context.new_page(), site).visit(), requests


@pytest.fixture
def app(watched, site):
    app, requests = watched
    size, earlier = app.page.viewport_size, len(requests)
    yield app
    # The page has no such elements of its own, so they could only have come from a name.
    injected = app.page.locator("#app b, #app img").count()
    app.page.keyboard.press("Escape")
    app.page.locator("details").evaluate_all("all => all.forEach(details => details.open = false)")
    app.page.set_viewport_size(size)
    faults, app.faults[:] = list(app.faults), []
    assert (injected, faults) == (0, [])
    assert any(".wasm" in url for url in requests), "the worker's requests are watched too"
    assert [url for url in requests if not url.startswith(urljoin(site, "/"))] == []
    if any("/scipy-" in url for url in requests[earlier:]):
        # SciPy brings the whole standard library, and the next tests must show that they do without.
        app.page.reload()
