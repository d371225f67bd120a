// The slides of the question and of the answer, and the steps of the working.
import { all, make, one } from "../dom.js";
import {
  alone,
  copyOf,
  firstFitting,
  fits,
  fittedTo,
  inBands,
  inRuns,
  isTooWide,
  SMALLEST,
  slide,
} from "./fitting.js";

/**
 * @typedef {ReturnType<typeof import("./question.js").questionOf>} Question
 * @typedef {import("./fitting.js").Format} Format
 */

/** @param {number[]} sizes @param {string[]} layouts */
const formats = (sizes, layouts) =>
  sizes.flatMap((size) => layouts.map((layout) => ({ layout, size })));

const FOR_MANY_WORDS = { layout: "halves", size: 0.92 };
const WITH_PICTURES = [...formats([1.1, 1], ["pictured", "halves"]), FOR_MANY_WORDS];

/** The blocks of a section, without their tools and links. @param {Element} report @param {string} name */
function blocksOf(report, name) {
  const found = report.querySelector(`section.${name}`);
  if (!found) return [];
  const section = copyOf(found);
  for (const part of all(section, "h2, .tools")) part.remove();
  for (const link of all(section, "a")) link.replaceWith(...link.childNodes);
  for (const title of all(section, "h3, summary"))
    title.replaceWith(make("p", { class: "heading" }, ...title.childNodes));
  for (const fold of all(section, "details")) fold.replaceWith(...fold.childNodes);
  for (const box of all(section, "[tabindex]")) box.removeAttribute("tabindex");
  return [...section.children];
}

/** @param {HTMLElement} stage @param {Question} question */
export function questionSlides(stage, { story, tables, givens }) {
  const sizes = [1.35, 1.2, 1.1, 1, 0.92, SMALLEST];
  const panes = [[story], tables, givens].filter((blocks) => blocks.length);
  const layouts = panes.length > 2 ? ["posed side-by-side", "posed"] : ["posed", "posed in-two"];
  const whole = firstFitting(stage, formats(sizes, layouts), ...panes);
  if (whole) return [whole];
  const first = firstFitting(stage, formats(sizes, ["posed", "posed in-two"]), [story], givens);
  const rest = first ? tables : [story, ...givens, ...tables];
  return [...(first ? [first] : []), ...rest.flatMap((block) => alone(stage, block))];
}

/**
 * Words on the left and pictures on the right. Where either takes several slides, the leading
 * figures stay in view. A table too large for its half comes last, on slides of its own.
 * @param {HTMLElement} stage @param {Element[]} figures @param {Element[]} words @param {Element[]} pictures
 */
function spread(stage, figures, words, pictures) {
  const isFitting = (/** @type {Format} */ tried, /** @type {Element[]} */ run) =>
    fits(stage, slide(tried, [...figures, ...run], []));
  const left = inRuns(words, (run) => isFitting(FOR_MANY_WORDS, run));
  const format =
    WITH_PICTURES.find((tried) => left.runs.every((run) => isFitting(tried, run))) ??
    FOR_MANY_WORDS;
  const right = inRuns(pictures, (run) => fits(stage, slide(format, [], run)));
  const count = Math.max(left.runs.length, right.runs.length);
  const slides = Array.from({ length: count }, (_, at) => {
    const [text, picture] = [left, right].map(({ runs }) => runs[Math.min(at, runs.length - 1)]);
    return slide(format, [...figures, ...text], picture);
  });
  const tables = [...left.oversize, ...right.oversize];
  return [...slides, ...tables.flatMap((block) => alone(stage, block))];
}

/** @param {HTMLElement} stage @param {Element} report @param {Question} question */
export function answerSlides(stage, report, { tables, givens }) {
  const [answer, cautions] = [blocksOf(report, "answer"), blocksOf(report, "cautions")];
  const pictures = blocksOf(report, "pictures").flatMap(inBands);
  const tried = pictures.length
    ? [...WITH_PICTURES, { layout: "halves", size: SMALLEST }]
    : formats([1.2, 1, SMALLEST], ["whole"]);
  const panes = [[...answer, ...cautions], pictures].filter((blocks) => blocks.length);
  const whole = firstFitting(stage, tried, ...panes);
  const figures = answer.slice(0, 1).filter((block) => block.matches(".figures"));
  const [first, ...others] = answer.slice(figures.length);
  const words = [...(first ? [first] : []), ...cautions, ...others];
  const slides = whole ? [whole] : spread(stage, figures, words, pictures);
  // The data are recalled where there is room for them.
  for (const each of slides.filter((shown) => shown.childElementCount > 1)) {
    const recalled = make("div", { class: "recalled" }, ...[...tables, ...givens].map(copyOf));
    one(each, ".pane").append(recalled);
    if (!fits(stage, each)) recalled.remove();
  }
  return slides;
}

/**
 * A slide with the data, if they fit beside it, and an empty `.working` for the steps to go in.
 * A heading comes with the step that it heads.
 * @param {HTMLElement} stage @param {Element} report @param {Question} question
 */
export function workingSteps(stage, report, { tables, givens }) {
  const size = 1.1;
  const recalled = make("div", { class: "recalled" }, ...[...tables, ...givens].map(copyOf));
  const blocks = blocksOf(report, "working");
  const frames = [
    slide({ layout: "worked", size }, [recalled], []),
    slide({ layout: "whole", size }, []),
  ];
  const isRoomBeside = () => {
    if (!recalled.childElementCount || !fits(stage, frames[0])) return false;
    const pane = one(frames[0], ".pane:last-child");
    pane.append(...blocks.map(copyOf));
    return !isTooWide(pane);
  };
  const frame = frames[isRoomBeside() ? 0 : 1];
  const pane = one(frame, ".pane:last-child");
  pane.classList.add("working");
  stage.replaceChildren(frame);
  /** @type {Element[][]} */
  const groups = [];
  for (const block of blocks) {
    const last = groups.at(-1);
    if (last?.at(-1)?.matches(".heading")) last.push(block);
    else groups.push([block]);
  }
  return { frame, pane, steps: groups.flatMap((group) => fittedTo(pane, group)) };
}
