import { all, onAction, one } from "../dom.js";
import { decoded } from "../letters.js";
import { pageLanguage } from "../place.js";
import { download } from "../saving.js";
import { scormPackage } from "../teaching/scorm.js";
import { nameOf } from "./filing.js";

/**
 * @typedef {import("./desk.js").Desk} Desk
 * @typedef {import("./draws.js").Draws} Draws
 * @typedef {import("./papers.js").Worksheets} Worksheets
 */

const WORD_PACKS = ["report", "word", "word-papers"];
const WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

/** @param {string} name with no extension @param {string} bank */
const downloadBank = (name, bank) =>
  download(`${name}.xml`, new Blob([bank], { type: "application/xml" }));

/** The homework on paper, in Word, for Moodle or as a package. @param {Desk} desk @param {Draws} draws @param {Worksheets} papers */
export function giving(desk, draws, papers) {
  const step = one(desk.page, "[data-giving]");
  let changes = 0;

  /** @param {HTMLElement} button @param {string | undefined} refusal */
  function refuse(button, refusal) {
    const box = button.closest(".tools")?.nextElementSibling;
    if (box) box.textContent = refusal ?? "";
  }

  /** @param {HTMLElement} button */
  async function isReady(button) {
    const { empty, faulty } = step.dataset;
    const refusal = desk.source.exercises.length
      ? (await desk.reviewed()).link
        ? ""
        : faulty
      : empty;
    refuse(button, refusal);
    return !refusal;
  }

  /** @param {HTMLElement} button @param {string} [part] of the papers that are being brought back */
  async function give(button, part) {
    if (!(await isReady(button))) return;
    const [format, title, asked] = [button.getAttribute("value"), nameOf(desk), changes];
    const packs = format === "worksheet" || format === "key" ? WORD_PACKS : [];
    const reply = await draws.ask("desk.give", { source: desk.source, format }, { button, packs });
    if (!reply || asked !== changes) return;
    // A worksheet's file may go to students, who could look up the answers to its seed.
    const seed = format === "worksheet" ? "" : ` ${reply.seed}`;
    const name = `${title} - ${button.dataset.suffix}${seed}`;
    if (reply.refusal) refuse(button, reply.refusal);
    else if (reply.bank) downloadBank(name, reply.bank);
    else if (reply.file) download(`${name}.docx`, new Blob([decoded(reply.file)], { type: WORD }));
    else papers.show(draws.prefix, reply, button, part);
  }

  desk.on("change", () => {
    changes += 1;
    papers.hide(draws.prefix);
    for (const box of all(step, "[data-refusal]")) box.textContent = "";
  });
  desk.on("review", () => {
    one(step, "[data-rows]").hidden = !desk.review.hasRows;
    one(step, "[data-fixed]").hidden = !desk.review.link || desk.review.isVaried;
  });
  draws.form.addEventListener("input", () => papers.hide(draws.prefix));
  onAction(step, {
    give,
    async scorm(button) {
      if (!(await isReady(button))) return;
      const [source, name] = [structuredClone(desk.source), nameOf(desk)];
      const make = () => scormPackage(source, pageLanguage(), desk.shared);
      download(`${name} - SCORM.zip`, await desk.persist(make, button));
    },
  });
  const { before } = papers;
  if (before?.of === draws.prefix) {
    const bringBack = () => give(one(step, "[value=paper]"), before.part);
    desk.addEventListener("review", bringBack, { once: true });
  }
}

/** Whole chapters of the course, which leave the draft alone. @param {Draws} draws @param {Worksheets} papers */
export function byChapter(draws, papers) {
  const { form, prefix } = draws;

  /** @param {string} format @param {HTMLElement} button */
  function make(format, button) {
    const data = new FormData(form);
    const request = {
      format,
      chapters: data.getAll("chapters"),
      withCourse: data.has("with_course"),
    };
    return draws.ask("teachers.make", request, { button });
  }

  /** @param {HTMLElement} button @param {string} [part] */
  async function paper(button, part) {
    const reply = await make("paper", button);
    if (reply) papers.show(prefix, reply, button, part);
  }

  onAction(form, {
    paper,
    async moodle(button) {
      const reply = await make("moodle", button);
      if (reply) downloadBank(`pyepi-moodle-${pageLanguage()}-${reply.seed}`, reply.bank);
    },
  });
  form.addEventListener("input", () => papers.hide(prefix));
  if (papers.before?.of === prefix) paper(one(form, "[data-action=paper]"), papers.before.part);
}
