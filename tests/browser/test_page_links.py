"""Links, saved files and drafts: what users keep must open, and what is damaged must say so."""

import base64
import json
import zlib
from pathlib import Path

import pytest
from playwright.sync_api import expect

import fullrep
from fullrep.lab import generate
from tests.browser.driver import Driver, fragment

FROZEN = Path(__file__).parent / "frozen"
FORM = "Name,Email,1st,2nd\nAnn,a@example.org,Tea,Juice\nBob,b@example.org,Juice,Tea\nCem,c@example.org,Soup,"


@pytest.fixture(scope="module")
def shared_app(new_module_page, site):
    return Driver(new_module_page(permissions=["clipboard-read", "clipboard-write"]), site).visit()


@pytest.fixture
def app(shared_app):
    yield shared_app.open("X > Y", seats=1)
    shared_app.page.keyboard.press("Escape")
    assert shared_app.faults == []


def zipped(content):
    return "#v=1&z=" + base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")


def unzipped(link):
    return zlib.decompress(base64.urlsafe_b64decode(link.partition("&z=")[2] + "=="))


def assert_is_the_frozen_election(app):
    """The outcome needs the samples' rule, points, group sizes, required name and merge."""
    assert (app.wait().committee, app.satisfaction) == (["Pottery", "Café"], 21)
    expect(app.card("Café")).to_contain_text("2 voters, voting weight")


@pytest.mark.parametrize(
    ("link", "committee"),
    [
        ("#seats=2&rule=cc&algorithm=auto&ballots=3%3A%20A%20%3E%20B%20%3E%20C%0AC%20%3E%20B", ["A", "C"]),
        ("#ballots=Ice+tea+%3E+C%2B%2B&seats=2", ["Ice tea", "C++"]),
        ("#seats=1&rule=CC&ballots=C++ > Café", ["C++"]),
        ("#seats=2&ballots=A=B>C", ["A", "B"]),
    ],
)
def test_a_link_written_by_hand_computes_on_opening(app, link, committee):
    assert app.visit(link).committee == committee


def test_the_frozen_links_and_file_open(app):
    for link in (FROZEN / "links-1.txt").read_text("utf-8").splitlines():
        assert_is_the_frozen_election(app.open("X > Y", seats=1).visit(link))
    app.open("X > Y", seats=1).pick_file("any.name", (FROZEN / "election-1.fullrep").read_bytes())
    assert_is_the_frozen_election(app)


def test_the_frozen_draft_opens(app):
    draft = json.loads((FROZEN / "draft-1.json").read_text("utf-8"))
    app.page.evaluate(
        "draft => localStorage.setItem('fullrep.draft.' + draft.id, JSON.stringify(draft))", draft
    )
    app.press("Drafts").dialog.get_by_role("button", name="An old draft").click()
    assert_is_the_frozen_election(app)


def test_a_damaged_link_says_so_and_shows_no_election(app):
    good = "#" + app.open("3: A > B > C\nC > B", seats=2).page.url.partition("#")[2]
    swapped = good[:30] + ("A" if good[30] != "A" else "B") + good[31:]
    damaged = {
        good[:-1]: "cut short",
        good[:-6]: "cut short",
        good[:7]: "cut short",
        good + ").": "cut short",
        swapped: "changed",
        good.replace("v=1", "v=2"): "newer Fullrep",
        zipped(b"[1, 2]"): "cannot be read",
        zipped(b'{"fullrep":1,"kind":"text","size":1,"options":[["seats",{}]]}\nA'): "cannot be read",
        zipped(bytes(100_000_001)): "more than 100 MB",
        "#seats=2&ballots=A%20%3": "broken % code",
        "#seats=2&ballots=R&D>Sales": "%26",
        "#seat=2&ballots=A>B": "unknown option, “seat”",
        "#__proto__=2&ballots=A>B": "unknown option",
        "#seats=2": "no ballots",
    }
    for link, cause in damaged.items():
        expect(app.visit(link, "error").result).to_contain_text("This link is damaged")
        expect(app.result).to_contain_text(cause)
        assert (app.ballots.input_value(), app.committee) == ("", [])
        assert app.page.url.endswith(link[-1].replace(">", "%3E"))


def test_a_link_is_copied_with_or_without_names(app):
    committee = app.open(FORM, seats=2).committee
    app.press("Share")
    expect(app.dialog).to_contain_text("holds the ballots themselves, with the voters' names")
    expect(app.dialog.get_by_role("img", name="QR code")).to_be_visible()
    expect(app.press("Copy link").dialog).to_contain_text("Copied")
    assert app.page.evaluate("navigator.clipboard.readText()") == app.page.url

    app.dialog.get_by_label("Leave out").check()
    link = app.dialog.get_by_label("Link", exact=True).input_value()
    assert not any(word in unzipped(link) for word in (b"Ann", b"Bob", b"example.org"))
    app.press("Close")
    expect(app.button("Share")).to_be_focused()
    assert app.visit(link).committee == committee


def test_a_link_too_long_to_travel_offers_a_file(app):
    app.ballots.fill(fullrep.write(generate("impartial", 1500, 12, seed=1)))
    committee, satisfaction = app.wait().committee, app.satisfaction
    expect(app.press("Share").dialog).to_contain_text("Send a file instead")
    expect(app.dialog.get_by_role("img")).to_have_count(0)
    name, content = app.download("Save as a file")
    app.press("Close").open("X > Y", seats=2).pick_file(name, content).wait()
    assert (app.committee, app.satisfaction) == (committee, satisfaction)
    expect(app.pick_file(name, content[:-9]).wait("error").result).to_contain_text("This file is damaged")


def test_an_example_or_a_link_leaves_a_way_back(app):
    app.ballots.fill("Mine > Yours")
    app.example("Four workshops")
    assert app.press("Bring them back").wait().committee == ["Mine"]
    app.open("Theirs > Ours", seats=1).page.go_back()
    expect(app.ballots).to_have_value("Mine > Yours")
    app.visit("#v=1&z=broken", "error").press("Drafts").dialog.get_by_role(
        "button", name="Mine > Yours"
    ).click()
    assert app.wait().committee == ["Mine"]


def test_a_reload_or_a_later_visit_loses_nothing(page, site):
    app = Driver(page, site).visit(fragment("A > B", seats=1))
    app.ballots.fill("Typed > just now")
    app.seats.fill("9")
    page.reload()
    expect(app.ballots).to_have_value("Typed > just now")
    expect(app.seats).to_have_value("9")

    large = "Tea > Juice > Soup\n" * 30_000
    app.ballots.fill(large)
    app.seats.fill("2")
    app.wait()
    other = Driver(page.context.new_page(), site).visit()
    expect(other.page.locator("#reading-line")).to_contain_text("30,000 ballots")

    # Both tabs now edit one draft, and neither overwrites the other.
    for tab, name in (app, "Left"), (other, "Right"):
        tab.ballots.press("ControlOrMeta+Home")
        tab.page.keyboard.insert_text(f"{name}\n")
        tab.wait()
    app.press("Drafts")
    for name in "Left", "Right":
        expect(app.dialog.get_by_role("button", name=f"{name} / Tea")).to_have_count(1)


def test_the_page_works_and_says_so_where_nothing_can_be_stored(page, site):
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new Error('no') }})")
    app = Driver(page, site).visit()
    app.ballots.fill("A > B > C")
    assert app.wait().committee == ["A", "B", "C"]
    expect(page.get_by_role("alert")).to_contain_text("does not let the page keep a draft")
