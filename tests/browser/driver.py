"""The page as a user works it."""

from pathlib import Path
from urllib.parse import quote, urlencode

from playwright.sync_api import expect

CLIPBOARD = ["clipboard-read", "clipboard-write"]
# Generous, since a wait ends as soon as its condition holds, and Python may have to start on a busy machine.
TIMEOUT_MS = 60_000
expect.set_options(timeout=TIMEOUT_MS)


def fragment(ballots, **options):
    """A link as a person would write it. A list gives its option once for each item."""
    return "#" + urlencode({**options, "ballots": ballots}, doseq=True, quote_via=quote)


class Driver:
    """Also notes every uncaught error and every complaint of the content security policy in `faults`."""

    def __init__(self, page, site):
        self.page, self.site = page, site
        self.ballots = page.get_by_label("Ballots", exact=True)
        self.seats = page.get_by_label("Seats", exact=True)
        self.result = page.locator("#result")
        self.dialog = page.get_by_role("dialog")
        self.faults = []
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", lambda note: "Content Security" in note.text and self.faults.append(note.text))

    def visit(self, link="", status="done"):
        """Follow a link. If the page is open already, it stays loaded and Python keeps running."""
        self.page.goto(link if link.startswith("http") else self.site + link)
        return self.wait(status)

    def open(self, ballots, status="done", **options):
        return self.visit(fragment(ballots, **options), status)

    def wait(self, status="done"):
        expect(self.result).not_to_have_attribute("data-status", "running")
        assert self.result.get_attribute("data-status") == status, self.result.text_content()
        return self

    def settle(self):
        """Wait for the result, and for whatever a view computes after it."""
        expect(self.result).not_to_have_attribute("data-status", "running")
        expect(self.page.locator("[data-job=running]:visible")).to_have_count(0)
        return self

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).click()
        return self

    def unfold(self, summary):
        self.page.locator("summary", has_text=summary).evaluate("summary => summary.parentNode.open = true")

    def example(self, title):
        self.press("Examples").dialog.get_by_role("button", name=title).click()
        return self.wait()

    def pick_file(self, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.press("Open a file")
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        return self

    def download(self, button):
        """The name and the bytes of the file that a button saves."""
        with self.page.expect_download() as saved:
            self.press(button)
        return saved.value.suggested_filename, Path(saved.value.path()).read_bytes()

    def paste(self, text):
        """Paste from the clipboard in place of all the ballots."""
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.ballots.press("ControlOrMeta+A")
        self.ballots.press("ControlOrMeta+V")
        return self

    @property
    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()")

    @property
    def committee(self):
        return self.result.locator("[data-member]").evaluate_all("all => all.map(one => one.dataset.member)")

    @property
    def satisfaction(self):
        return int(self.result.get_attribute("data-satisfaction"))

    def card(self, member):
        return self.result.locator("[data-member]").nth(self.committee.index(member))
