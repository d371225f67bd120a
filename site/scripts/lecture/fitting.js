// Shares blocks among slides by measuring them, so that none needs scrolling.
import { all, make, one } from "../dom.js";

/** On a phone nothing is fitted: there is one slide, which scrolls. lecture.css has this query. */
const SMALL_SCREEN = matchMedia("(max-width: 47.99rem), (max-height: 27.99rem)");
/** Sizes of type, as shares of the view's own. */
export const SMALLEST = 0.84;
const FOR_WIDE_BLOCKS = [1, 0.92, SMALLEST, 0.75, 0.67, 0.6];
/** How far a picture may shrink to make room for another. */
const LEAST_PICTURE = 0.8;
/** In a plot's own units: the height past which its words get too small, and that of a band. */
const [TALLEST_PLOT, TALLEST_BAND] = [440, 340];
const ABOVE_BASELINE = 14;

/** @typedef {{layout: string, size: number}} Format a class of lecture.css, and a size of type */

/** @template {Node} T @param {T} node */
export const copyOf = (node) => /** @type {T} */ (node.cloneNode(true));

/** @param {Format} format @param {Element[][]} panes */
export function slide({ layout, size }, ...panes) {
  const boxes = panes.map((blocks) => make("div", { class: "pane" }, ...blocks.map(copyOf)));
  const element = make("div", { class: `slide ${layout}` }, ...boxes);
  element.style.setProperty("--size", String(size));
  return element;
}

/** @param {Element} box */
export const isTooWide = (box) =>
  [box, ...all(box, ".scroll, .figures > *")].some(
    (part) => part.scrollWidth > part.clientWidth + 1,
  );

/** @param {Element} box */
export const isTooTall = (box) => box.scrollHeight > box.clientHeight + 1;

/** @param {SVGSVGElement} plot */
function isSqueezed(plot) {
  const [drawn, natural] = [plot.getBoundingClientRect(), plot.viewBox.baseVal];
  return drawn.height / natural.height < (LEAST_PICTURE * drawn.width) / natural.width;
}

/** @param {Element} pane */
function holdsAll(pane) {
  const plots = /** @type {SVGSVGElement[]} */ (all(pane, "svg"));
  const isCrowded = pane.childElementCount > 1 && plots.some(isSqueezed);
  return !isTooTall(pane) && !isTooWide(pane) && !isCrowded;
}

/** Tries a slide on the stage, and leaves it there. @param {Element} stage @param {Element} tried */
export function fits(stage, tried) {
  stage.replaceChildren(tried);
  return SMALL_SCREEN.matches || (!isTooTall(tried) && [...tried.children].every(holdsAll));
}

/** @param {Element} stage @param {Format[]} formats the best first @param {Element[][]} panes */
export function firstFitting(stage, formats, ...panes) {
  for (const format of formats) {
    const tried = slide(format, ...panes);
    if (fits(stage, tried)) return tried;
  }
  return null;
}

/**
 * Blocks in runs that each fit a pane, and those that do not fit one even alone.
 * @param {Element[]} blocks @param {(run: Element[]) => boolean} isFitting
 */
export function inRuns(blocks, isFitting) {
  /** @type {Element[][]} */
  const runs = [[]];
  const oversize = [];
  for (const block of blocks) {
    const last = runs[runs.length - 1];
    if (isFitting([...last, block])) last.push(block);
    else if (last.length && isFitting([block])) runs.push([block]);
    else oversize.push(block);
  }
  return { runs, oversize };
}

/**
 * A block on show, with its table cut into pieces that each keep the headings.
 * @param {HTMLElement} block @param {number} height that of the room for it
 */
function cutToHeight(block, height) {
  const rows = all(block, "tbody tr");
  if (block.offsetHeight <= height || rows.length < 2) return [block];
  const room = height - block.offsetHeight + one(block, "tbody").offsetHeight;
  const edges = rows.map((row) => row.getBoundingClientRect());
  const frame = copyOf(block);
  one(frame, "tbody").replaceChildren();
  const pieces = [];
  for (let start = 0; start < rows.length; ) {
    let end = start + 1;
    while (end < rows.length && edges[end].bottom - edges[start].top < room - 2) end++;
    // A variable's levels stay with its name.
    let name = end;
    while (name > start && rows[name]?.matches(".indented")) name--;
    if (name > start) end = name;
    const piece = copyOf(frame);
    one(piece, "tbody").append(...rows.slice(start, end).map(copyOf));
    if (end < rows.length) piece.querySelector("tfoot")?.remove();
    pieces.push(piece);
    start = end;
  }
  return pieces;
}

/**
 * Blocks that go together, in type small enough for the pane, and in pieces if they are too tall.
 * @param {HTMLElement} pane on show @param {Element[]} blocks
 */
export function fittedTo(pane, blocks) {
  const group = make("div", { class: "fitted" }, ...blocks.map(copyOf));
  if (SMALL_SCREEN.matches) return [group];
  pane.replaceChildren(group);
  for (const size of FOR_WIDE_BLOCKS) {
    group.style.fontSize = `${size}em`;
    if (!isTooWide(pane) && (size <= SMALLEST || !isTooTall(pane))) break;
  }
  return cutToHeight(group, pane.clientHeight);
}

/** A plot of many rows, cut just above the labels of some. @param {Element} block */
export function inBands(block) {
  const plot = block.querySelector("svg");
  const { width = 0, height = 0 } = plot?.viewBox.baseVal ?? {};
  if (height <= TALLEST_PLOT || SMALL_SCREEN.matches) return [block];
  const count = Math.ceil(height / TALLEST_BAND);
  const gaps = all(block, 'text[x="0.0"]').map(
    (label) => Number(label.getAttribute("y")) - ABOVE_BASELINE,
  );
  const cuts = Array.from({ length: count }, (_, at) =>
    Math.max(0, ...gaps.filter((y) => y <= (at * height) / count)),
  );
  const edges = [...new Set(cuts), height];
  return edges.slice(1).map((bottom, at) => {
    const band = copyOf(block);
    one(band, "svg").setAttribute("viewBox", `-4 ${edges[at]} ${width + 8} ${bottom - edges[at]}`);
    one(band, "svg").classList.add("band");
    return band;
  });
}

/** Slides of the whole width for one block. @param {Element} stage @param {Element} block */
export function alone(stage, block) {
  const format = { layout: "whole", size: 1 };
  stage.replaceChildren(slide(format, []));
  return fittedTo(one(stage, ".pane"), [block]).map((piece) => slide(format, [piece]));
}
