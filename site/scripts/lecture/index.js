// The projection view of a calculator: the question, the working step by step, then the answer.
import { all, fromTemplate, make, one, showOnly } from "../dom.js";
import { freshSeed } from "../seeds.js";
import { isTooTall } from "./fitting.js";
import { actionOf } from "./keys.js";
import { questionOf, seedOf } from "./question.js";
import { answerSlides, questionSlides, workingSteps } from "./slides.js";

/**
 * The calculator's page, which goes on computing behind the view.
 * @typedef {object} Host
 * @property {HTMLElement} page
 * @property {AbortSignal} signal
 * @property {import("../calculator/form.js").Form} form
 * @property {import("../calculator/report.js").ReportView} view
 * @property {{texts: import("../calculator/form.js").Texts}[]} examples
 *
 * @typedef {{scene: "question" | "working", at: number}} Position
 */

/** @type {Position} */
const START = { scene: "question", at: 0 };

/** @template T @param {() => T} work @returns {() => T} */
function once(work) {
  /** @type {T | undefined} */
  let done;
  return () => {
    done ??= work();
    return done;
  };
}

/** Moves a part of the page into the view. @param {Element} part @param {Element} into @returns how to put it back */
function borrow(part, into) {
  const standIn = make("div", { hidden: "" });
  part.replaceWith(standIn);
  into.append(part);
  return () => standIn.replaceWith(part);
}

class Lecture {
  #position = START;
  /** Which slide of the answer is on show, or null while it is hidden. @type {number | null} */
  #answerAt = null;
  #isEditing = false;
  #over = new AbortController();

  /** @param {Host} host @param {() => void} onLeft */
  constructor(host, onLeft) {
    const { page, form, view } = host;
    const { signal } = this.#over;
    this.host = host;
    this.onLeft = onLeft;
    page.append(fromTemplate(page, "lecture"));
    this.dialog = /** @type {HTMLDialogElement} */ (one(page, "dialog.lecture"));
    this.stage = one(this.dialog, ".stage");
    this.returns = [
      borrow(one(page, ".inputs"), one(this.dialog, ".editing")),
      borrow(one(page, ".python-status"), one(this.dialog, ".unanswered")),
    ];
    this.texts = form.texts();
    this.dialog.showModal();
    this.deck = this.#newDeck();
    view.watcher = (isEdit) => this.#follow(isEdit);
    one(page, "[data-announcement]").textContent = "";

    const redraw = () => this.#redraw();
    addEventListener("resize", redraw, { signal });
    document.fonts.addEventListener("loadingdone", redraw, { signal });
    document.addEventListener("fullscreenchange", () => this.#showControls(), { signal });
    addEventListener("keydown", (press) => this.#pressed(press), { signal });
    one(this.dialog, ".controls").addEventListener("click", (click) => this.#clicked(click));
    this.dialog.addEventListener("close", () => this.#leave(), { signal });
    host.signal.addEventListener("abort", () => this.#leave(), { signal });
    this.#show();
    this.stage.focus();
  }

  /** Each part is measured when it is first needed. */
  #newDeck() {
    const { box } = this.host.view;
    const isAnswered = this.host.view.isShown && !box.hasAttribute("aria-busy");
    const question = questionOf(this.host);
    return {
      isAnswered,
      question: once(() => questionSlides(this.stage, question)),
      working: once(() => workingSteps(this.stage, box, question)),
      answer: once(() => answerSlides(this.stage, box, question)),
    };
  }

  #redraw() {
    this.deck = this.#newDeck();
    this.#show();
  }

  /** A new question hides the answer again. A new draw is not a new question. @param {boolean} isEdit */
  #follow(isEdit) {
    const { form, view } = this.host;
    const [before, texts] = [this.texts, form.texts()];
    const changed = Object.keys({ ...before, ...texts }).filter(
      (name) => before[name] !== texts[name],
    );
    this.texts = texts;
    const isNewDraw = changed.length === 1 && changed[0] === seedOf(form);
    if (isEdit && !isNewDraw) [this.#position, this.#answerAt] = [START, null];
    // The last draw stays for the moment that the next one takes.
    if (isEdit && isNewDraw && view.isShown) this.deck.isAnswered = false;
    else queueMicrotask(() => this.#over.signal.aborted || this.#redraw());
  }

  get #scene() {
    return this.#answerAt === null ? this.#position.scene : "answer";
  }

  /** Fills the stage. @returns {number[]} the rank of the slide or step on show, and of the last */
  #draw() {
    const scene = this.#scene;
    if (scene !== "question" && !this.deck.isAnswered) {
      this.stage.replaceChildren();
      return [0, 0];
    }
    const parts = scene === "working" ? this.deck.working().steps : this.deck[scene]();
    const at = Math.max(0, Math.min(this.#answerAt ?? this.#position.at, parts.length - 1));
    if (scene === "answer") this.#answerAt = at;
    else this.#position = { scene, at };
    if (scene === "working") {
      const { frame, pane } = this.deck.working();
      pane.replaceChildren(...parts.slice(0, at + 1));
      this.stage.replaceChildren(frame);
      // Earlier steps leave whole, from the top. They still count in the numbering.
      for (const step of parts) step.classList.remove("past");
      for (const step of parts.slice(0, at)) if (isTooTall(pane)) step.classList.add("past");
      parts[at]?.scrollIntoView({ block: "nearest" });
    } else {
      this.stage.replaceChildren(parts[at]);
      this.stage.scrollTo(0, 0);
    }
    return [at + 1, parts.length];
  }

  #show() {
    const hadFocus = this.stage.contains(document.activeElement);
    const absence = this.host.page.querySelector(".absence:not([hidden])");
    const isRefused = absence?.getAttribute("data-absence") === "refused";
    // Until Python has read them, the question lacks its data too.
    const isStarting = document.documentElement.dataset.python !== "ready";
    const isMissed = !this.deck.isAnswered && (this.#scene !== "question" || isStarting);
    showOnly(this.dialog, "lack", isRefused ? "refused" : isMissed ? "waiting" : "none");
    const [rank, count] = this.#draw();
    one(this.dialog, "[data-said]").textContent = "";
    for (const box of all(this.stage, ".scroll, .pane")) {
      if (box.scrollWidth > box.clientWidth + 1 || isTooTall(box)) box.tabIndex = 0;
    }
    if (hadFocus) this.stage.focus({ preventScroll: true });
    showOnly(this.dialog, "scene", this.#scene);
    one(this.dialog, "[data-rank]").textContent = count > 1 ? `${rank} / ${count}` : "";
    this.#showControls();
  }

  #showControls() {
    const button = (/** @type {string} */ name) => one(this.dialog, `[data-action=${name}]`);
    button("edit").setAttribute("aria-expanded", String(this.#isEditing));
    button("draw").hidden = !seedOf(this.host.form);
    button("full-screen").hidden = !document.fullscreenEnabled;
    button("full-screen").setAttribute("aria-pressed", String(Boolean(document.fullscreenElement)));
  }

  /** Reads out what a key has brought. */
  #announce() {
    const shown = this.stage.querySelector(".working > :last-child") ?? this.stage;
    const parts = /** @type {HTMLElement[]} */ ([one(this.dialog, ".where"), shown]);
    // biome-ignore lint/performance/useDomNodeTextContent: cells stay apart, and hidden words out
    one(this.dialog, "[data-said]").textContent = parts.map((part) => part.innerText).join(". ");
  }

  /** @param {boolean} isHeld a key that is held down stops short of the answer */
  #forward(isHeld) {
    const { scene, at } = this.#position;
    const { isAnswered, question, working, answer } = this.deck;
    if (this.#answerAt === null && scene === "question" && at + 1 < question().length) {
      this.#position = { scene, at: at + 1 };
      return;
    }
    if (!isAnswered) {
      if (scene === "question") this.#position = { scene: "working", at: 0 };
      return;
    }
    const step = scene === "working" ? at + 1 : 0;
    if (this.#answerAt !== null && this.#answerAt + 1 < answer().length) this.#answerAt++;
    else if (step < working().steps.length)
      [this.#position, this.#answerAt] = [{ scene: "working", at: step }, null];
    else if (!isHeld) this.#answerAt ??= 0;
  }

  #back() {
    const { scene, at } = this.#position;
    if (this.#answerAt !== null) this.#answerAt = this.#answerAt ? this.#answerAt - 1 : null;
    else if (at) this.#position = { scene, at: at - 1 };
    else if (scene === "working") this.#position = { scene: "question", at: Infinity };
  }

  /** The form opens beside the question, and takes room from it. @param {boolean} isEditing */
  #edit(isEditing) {
    if (isEditing === this.#isEditing) return;
    this.#isEditing = isEditing;
    const panel = one(this.dialog, ".editing");
    panel.hidden = !isEditing;
    this.deck = this.#newDeck();
    const boxes = all(panel, "form :is(input[type=text], textarea:not(.name))");
    const first = boxes.find((box) => box.offsetParent) ?? one(panel, "select");
    (isEditing ? first : this.stage).focus();
  }

  /** @param {string} action @param {boolean} isHeld */
  #act(action, isHeld) {
    if (action === "leave" || (action === "escape" && !this.#isEditing)) return this.#leave();
    if (action === "full-screen") return this.#toggleFullScreen();
    if (action === "draw")
      return this.host.form.edit({ [seedOf(this.host.form) ?? ""]: freshSeed() });
    this.#edit(action === "edit" && !this.#isEditing);
    if (action === "restart" || this.#isEditing) [this.#position, this.#answerAt] = [START, null];
    if (action === "forward") this.#forward(isHeld);
    if (action === "back") this.#back();
    if (action === "answer") this.#answerAt = this.#answerAt === null ? 0 : null;
    this.#show();
    this.#announce();
  }

  /** @param {KeyboardEvent} press */
  #pressed(press) {
    const action = press.defaultPrevented ? null : actionOf(press, this.dialog);
    if (!action) return;
    press.preventDefault();
    if (!press.repeat || ["forward", "back"].includes(action)) this.#act(action, press.repeat);
  }

  /** @param {MouseEvent} click */
  #clicked({ target, detail }) {
    const action = target instanceof Element && target.closest("button")?.dataset.action;
    if (!action) return;
    // After a click, the space bar must go on to the next step, and not press this button again.
    if (detail) this.stage.focus({ preventScroll: true });
    this.#act(action, false);
  }

  #toggleFullScreen() {
    // A dialog itself may not go full screen.
    const change = document.fullscreenElement
      ? document.exitFullscreen()
      : one(this.dialog, ".hall").requestFullscreen();
    change.catch(() => {});
  }

  #leave() {
    this.#over.abort();
    this.host.view.watcher = null;
    for (const putBack of this.returns) putBack();
    this.dialog.close();
    this.dialog.remove();
    this.onLeft();
  }
}

/** @param {Host} host @param {() => void} onLeft */
export function lecture(host, onLeft) {
  return new Lecture(host, onLeft);
}
