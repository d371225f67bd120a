// A quiz or a round of mistakes: one question at a time, one try, and its correction at once.
import { one, showOnly } from "../dom.js";
import { filled } from "../exercises/skills.js";
import { questionsIn } from "./room.js";
import { Screen } from "./screen.js";

/** @param {import("./room.js").Room} room @param {import("./papers.js").Paper} paper */
export function sitQuiz(room, paper) {
  const { page, words } = room;
  const signal = room.enter("sitting");
  const screen = new Screen(room, paper, signal);
  const part = () => screen.paper.parts[screen.paper.at];

  function showPosition() {
    const { at, parts } = screen.paper;
    one(page, "[data-position]").textContent = filled(words.one, { n: at + 1, all: parts.length });
    const bar = /** @type {HTMLProgressElement} */ (one(page, "[data-advance]"));
    bar.value = (at + Number(part().isChecked)) / parts.length;
    const isLast = at + 1 === parts.length;
    showOnly(page, "step", !part().isChecked ? "asking" : isLast ? "last" : "corrected");
  }

  /** @param {import("./room.js").Marked} marked */
  function showCorrection({ html }) {
    const { exercise, seed } = part();
    screen.element.innerHTML = html;
    screen.number();
    // The working would give away a question still to come.
    const later = screen.paper.parts.slice(screen.paper.at + 1);
    if (later.some((each) => each.exercise === exercise && each.seed === seed)) {
      screen.element.querySelector(".solution")?.remove();
    }
    room.offerWorking(screen.element, part());
    showPosition();
  }

  async function show() {
    showPosition();
    if (part().isChecked) {
      const marked = await screen.fetch("check", { isFinal: true });
      if (marked) showCorrection(marked);
    } else if (await screen.pose()) {
      one(screen.element, "[data-action=check]").classList.add("primary");
    }
  }

  /** @param {boolean} isGivenUp */
  async function check(isGivenUp) {
    if (screen.place < 0 || part().isChecked) return;
    const focused = document.activeElement;
    if (isGivenUp) screen.change(({ parts, at }) => Object.assign(parts[at], { answers: {} }));
    const reply = await screen.fetch("check", { isFinal: isGivenUp });
    if (reply?.fault) {
      questionsIn(screen.element)[0].tell("unreadable", reply.fault);
      if (focused instanceof HTMLElement) focused.focus();
    } else if (reply) {
      screen.change(({ parts, at }) => Object.assign(parts[at], { isChecked: true }));
      if (signal.aborted) return;
      room.count(screen.paper, part(), reply.seed, reply.verdicts);
      showCorrection(reply);
      one(screen.element, ".verdict").focus();
    }
  }

  /** Questions that were not reached are dropped. */
  function finish() {
    const parts = screen.paper.parts.filter(({ isChecked }) => isChecked);
    if (!parts.length) room.papers.put(room.kind, undefined);
    else screen.change((paper) => Object.assign(paper, { parts, at: 0, stage: "handed-in" }));
    if (!parts.length && room.kind === "mistakes") one(page, "[data-to-exercises]").click();
    else room.move();
  }

  room.on({
    check: () => check(false),
    "give-up": () => check(true),
    finish,
    async next() {
      if (screen.place < 0) return;
      screen.turnTo(screen.place + 1);
      await show();
      screen.attend();
    },
  });
  screen.element.addEventListener(
    "keydown",
    ({ key, target }) => key === "Enter" && target instanceof HTMLInputElement && check(false),
    { signal },
  );
  return show().then(() => screen);
}
