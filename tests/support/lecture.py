"""Going through the projection view."""

from playwright.sync_api import expect

PROJECTOR = {"width": 1280, "height": 720}
# Presses Next through some scenes. Of each slide: what is cut off, its smallest type, its content.
WALK = """async (scenes) => {
  await document.fonts.ready;
  const view = document.querySelector(".lecture");
  const press = (action) => view.querySelector(`[data-action=${action}]`).click();
  const where = () => view.querySelector(".where").innerText;
  const scene = () => view.querySelector(".where > :not([hidden])").dataset.scene;
  const seen = (selector) =>
    [...view.querySelectorAll(`.stage :is(${selector}):not(.past *)`)];
  const isCut = (box) => box.scrollWidth > box.clientWidth + 1 ||
    (!box.matches(".scroll") && box.scrollHeight > box.clientHeight + 1);
  const size = (part) => parseFloat(getComputedStyle(part).fontSize);
  const slides = [];
  for (const wanted of scenes) {
    if (wanted === "answer" && scene() !== wanted) press("answer");
    for (let last; scene() === wanted && last !== where(); press("forward")) {
      last = where();
      const boxes = [...view.querySelectorAll(".hall, .stage"), ...seen(".slide, .pane, .scroll")];
      slides.push({
        scene: wanted,
        cut: boxes.filter(isCut).map((box) => box.className),
        type: Math.min(...seen("p, dt, dd, td, th, math, figcaption").map(size)),
        plotType: Math.min(99, ...seen("svg").map((plot) => size(plot) * plot.getScreenCTM().a)),
        plots: seen("svg").map((plot) => plot.ariaLabel),
        results: seen(".value").map((result) => result.outerHTML),
      });
    }
  }
  return slides;
}"""
ON_PAGE = """(selector) => [...document.querySelectorAll(`[data-report] ${selector}`)]
  .map((part) => part.ariaLabel ?? part.outerHTML)"""
SECTIONS = {"answer": ":is(.answer, .cautions, .pictures)", "working": ".working"}


def stage(page):
    return page.locator(".lecture .stage")


def open_lecture(page, address):
    page.goto(address)
    expect(stage(page)).to_be_focused()


def check_slides(page, *scenes, least_type=16):
    """The question gives no result. Each scene then shows all that the page has, with no scroll."""
    slides = page.evaluate(WALK, ["question", *scenes])
    assert [slide for slide in slides if slide["cut"]] == []
    assert min(slide["type"] for slide in slides) >= least_type
    assert min(slide["plotType"] for slide in slides) >= least_type - 1

    def shown(scene, what):
        return {each for slide in slides if slide["scene"] == scene for each in slide[what]}

    assert shown("question", "results") | shown("question", "plots") == set()
    for scene in scenes:
        for what, selector in (("results", ".value"), ("plots", "svg")):
            assert shown(scene, what) == set(
                page.evaluate(ON_PAGE, f"{SECTIONS[scene]} {selector}")
            )
    first = next(slide for slide in slides if slide["scene"] == "answer")
    assert first["results"]
    assert first["plots"]
