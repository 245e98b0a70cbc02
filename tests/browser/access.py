"""What every view must pass: axe-core in light and dark, the keyboard, and a phone's width."""

from pathlib import Path

AXE = Path(__file__).resolve().parents[2] / "node_modules" / "axe-core" / "axe.min.js"
PHONE = {"width": 375, "height": 740}
MOST_TABS = 400

_VIOLATIONS = """async (rules) => {
  await Promise.all(document.getAnimations().map((animation) => animation.finished.catch(() => {})));
  const options = { resultTypes: ["violations"], preload: false, ...(rules && { runOnly: rules }) };
  return (await axe.run(document, options)).violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}"""

# A group of radio buttons is one stop; the arrow keys move within it.
_WATCH_FOCUS = """() => {
  const scope = document.querySelector("dialog[open]") ?? document;
  const kinds = "a[href], button, input, select, textarea, summary, [role=button]";
  const controls = [...scope.querySelectorAll(kinds)];
  window.unreached = new Set(controls.filter((control) =>
    control.checkVisibility() && !control.matches(":disabled") && !control.closest("[inert]")
    && (control.type !== "radio" || control.checked)));
  window.unmarked = [];
  window.onkeyup = () => {
    const control = document.activeElement;
    const isUnmarked = getComputedStyle(control).outlineStyle === "none";
    if (unreached.delete(control) && isUnmarked) unmarked.push(control);
  };
  return unreached.size;
}"""
_LEFT_OUT = "[...unreached, ...unmarked].map((control) => control.outerHTML.slice(0, 160))"


def violations(page, rules=None):
    """The serious and critical findings of axe-core."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text(encoding="utf-8"))
    return page.evaluate(_VIOLATIONS, rules)


def beyond_keyboard(page):
    """The controls that Tab does not reach, or that show no sign of having the focus."""
    controls = page.evaluate(_WATCH_FOCUS)
    assert controls, "there is nothing to operate"
    for _ in range(min(2 * controls + 10, MOST_TABS)):
        page.keyboard.press("Tab")
        if not page.evaluate("unreached.size"):
            break
    return page.evaluate(_LEFT_OUT)


def sideways_scroll(page):
    """By how many pixels the page, or an open dialog, is wider than its frame."""
    return page.evaluate("""async () => {
      for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
      const frames = [document.documentElement, ...document.querySelectorAll("dialog[open]")];
      return Math.max(...frames.map((frame) => frame.scrollWidth - frame.clientWidth));
    }""")


def assert_accessible(page):
    """Check the page as it now stands, and leave its size and theme as they were."""
    size = page.viewport_size
    assert (found := violations(page)) == [], found
    assert (missed := beyond_keyboard(page)) == [], missed
    try:
        page.set_viewport_size(PHONE)
        page.emulate_media(color_scheme="dark")
        assert (excess := sideways_scroll(page)) == 0, f"{excess} px too wide for a phone"
        assert (found := violations(page, ["color-contrast", "scrollable-region-focusable"])) == [], found
    finally:
        page.emulate_media(color_scheme="light")
        page.set_viewport_size(size)
