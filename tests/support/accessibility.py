"""WCAG 2.2 AA, touch targets and sideways scrolling, on the page as it is."""

from tools import ROOT

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
VIOLATIONS = """async (rules) => {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const runOnly = rules ? { type: "rule", values: rules } : tags;
  const { violations } = await axe.run({ runOnly, resultTypes: ["violations"] });
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`);
}"""
UNFOLD = """async () => {
  for (const fold of document.querySelectorAll("details:not(.share)")) fold.open = true;
  await document.fonts.ready;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}"""
# A link inside a sentence is as tall as its line, which WCAG allows.
SMALL_TARGETS = """() =>
  [...document.querySelectorAll("a, button, input, select, textarea, summary")]
  .map((control) => control.closest("label") ?? control)
  .filter((target) => target.checkVisibility() && !target.matches(".skip, .unseen"))
  .filter((target) => !(target.matches("a") && getComputedStyle(target).display === "inline"))
  .filter((target) => Math.min(target.offsetWidth, target.offsetHeight) < 44)
  .map((target) => `small target: ${target.outerHTML.slice(0, 150)}`)"""
OVERFLOW = "document.documentElement.scrollWidth - innerWidth"


def layout_faults(page):
    page.evaluate(UNFOLD)
    return page.evaluate(SMALL_TARGETS) + ["scrolls sideways"] * (page.evaluate(OVERFLOW) > 0)


def faults(page):
    found = layout_faults(page)
    page.evaluate(AXE.read_text("utf-8"))
    page.emulate_media(color_scheme="light")
    found += page.evaluate(VIOLATIONS)
    page.emulate_media(color_scheme="dark")
    return found + page.evaluate(VIOLATIONS, ["color-contrast", "link-in-text-block"])
