// The page that edits one exercise of the draft. Python applies each edit and writes the form.
import { make, onAction, one, showOnly } from "../dom.js";
import { Trial } from "../homework/trial.js";
import { isLeftOut, pageLanguage, place } from "../place.js";
import { draft } from "../teaching/draft.js";
import { ExerciseForm } from "./form.js";
import { Slot } from "./slot.js";

/**
 * @typedef {import("../workbench/asking.js").Shared} Shared
 * @typedef {import("../handover.js").Parcel} Parcel
 * @typedef {import("./form.js").Edit} Edit
 * @typedef {import("./slot.js").Exercise} Exercise
 */

const PACKS = ["homework", "teaching", "authoring"];
const TRIAL_MS = 600;

class Editor {
  /** What a calculator sent, until it is in the draft. @type {Parcel | null} */
  #arriving = null;
  /** The same as an exercise, while its author is asked about their data. @type {Exercise | null} */
  #proposed = null;
  /** @type {Record<string, any>} */
  #view = {};
  #isShown = false;
  #focus = "";
  /** The exercise before the last removal. @type {Exercise | null} */
  #beforeRemoval = null;
  /** @type {Promise<unknown> | null} */
  #working = null;
  #addressed = -1;
  #tried = "";
  #trialTimer = 0;

  /** @param {HTMLElement} page @param {AbortSignal} signal @param {Shared} shared @param {Parcel | null} parcel */
  constructor(page, signal, shared, parcel) {
    const { python, showStatus, visits } = shared;
    this.page = page;
    this.signal = signal;
    this.shared = shared;
    this.kept = visits.current.kept;
    /** Those that Python has yet to apply. They outlast a reload. @type {Edit[]} */
    this.edits = this.kept.edits ??= [];
    this.#view = this.kept.view ?? {};
    this.#arriving = parcel;
    this.slot = this.#slotFor(draft.read().exercises);
    this.form = new ExerciseForm(one(page, "form"), shared.morphdom, (edit) => this.#edit(edit));
    this.trial = new Trial(one(page, "[data-trial]"), python, signal);

    const retry = () => (this.#isShown && !this.edits.length ? this.trial.retry() : this.#work());
    showStatus(page, python, { retry, signal });
    onAction(page, {
      press: (button) => this.#edit({ press: JSON.parse(button.getAttribute("value") ?? "") }),
      insert: (button) => this.form.insert(JSON.parse(button.getAttribute("value") ?? "")),
      "go-to-fault": () => this.form.goToFault(),
      "to-calculator": () => this.#toCalculator(),
      "to-trial": () => one(page, "#trial").focus(),
      accept: () => this.#proposed && this.#adopt(this.#proposed, "first-box"),
      back: () => history.back(),
      undo: () => this.#undo(),
    });
    new shared.Handover("exercise").keep(() => this.#arriving, signal);
    addEventListener("click", (click) => this.#saveBefore(click), { signal, capture: true });
    // The router takes `#new` for a section of the page on show.
    addEventListener("hashchange", () => place.rest() === "new" && location.reload(), { signal });
    draft.watch(() => this.#followOtherTab(), signal);
    signal.addEventListener("abort", () => clearTimeout(this.#trialTimer));
    this.#start();
  }

  /** @param {Exercise[]} exercises */
  #slotFor(exercises) {
    const [sent, asked] = [this.#arriving?.details, place.read()?.get("n")];
    const namesake = exercises.findIndex((each) => sent && each.id === sent.id);
    // Another homework may have been opened since the calculator last heard of this id.
    const isOther = namesake >= 0 && exercises[namesake].calculator !== sent.calculator;
    const id = sent && !isOther ? sent.id : `exercise-${Math.random().toString(36).slice(2, 6)}`;
    const position = asked ? Number(asked) - 1 : isOther ? -1 : namesake;
    const found = exercises[position];
    return new Slot(found ?? { id }, found ? position : -1);
  }

  #start() {
    const { exercise, position } = this.slot;
    const isAbsent = position < 0 && place.read()?.has("n");
    if (isAbsent || exercise.course)
      return showOnly(this.page, "view", isAbsent ? "absent" : "of-the-course");
    this.#describe();
    this.#work();
  }

  /** @param {string} entry @param {object} request @param {Parcel["files"]} files */
  #ask(entry, request = {}, files = []) {
    const { exercise, homework } = this.slot;
    const given = { exercise, view: this.#view, main: homework.language, lang: pageLanguage() };
    const job = { pack: PACKS, entry: `authoring.${entry}`, request: { ...given, ...request } };
    return this.shared.python.call({ ...job, files }).catch(() => null);
  }

  /** @param {Edit} edit */
  #edit(edit) {
    clearTimeout(this.#trialTimer);
    this.edits.push(edit);
    this.#work();
  }

  /** Edits are applied and saved even if the page has been left meanwhile. */
  #work() {
    const steps = async () => {
      this.page.setAttribute("aria-busy", "true");
      while (await this.#step());
      this.page.removeAttribute("aria-busy");
      this.#working = null;
    };
    this.#working ??= steps();
    return this.#working;
  }

  /** @returns {Promise<boolean>} whether there may be more to do */
  async #step() {
    if (this.#arriving) return this.#arrive(this.#arriving);
    if (this.edits.length) return this.#apply();
    if (this.#isShown || this.signal.aborted) return false;
    this.#isShown = true;
    const reply = await this.#ask("show");
    if (!reply) this.#isShown = false;
    else if (this.#isShown && !this.edits.length && !this.signal.aborted) this.#show(reply);
    return Boolean(reply);
  }

  /** @param {Parcel} parcel */
  async #arrive({ details, files }) {
    const reply = await this.#ask("arrive", { sent: details }, files);
    if (!reply || this.signal.aborted) return false;
    const stop = reply.refusal ? "refused" : reply.ownData ? "own-data" : null;
    if (!stop) return this.#adopt(reply.exercise, "");
    const panel = one(this.page, `[data-view=${stop}]`);
    one(panel, "[data-particulars]").textContent = reply.refusal ?? reply.ownData;
    showOnly(this.page, "view", stop);
    panel.focus();
    this.#proposed = reply.exercise;
    return false;
  }

  /** @param {Exercise} exercise @param {string} focus */
  #adopt(exercise, focus) {
    this.#arriving = this.#proposed = null;
    this.#view.typed = {};
    this.#focus = focus;
    this.#save(exercise);
    this.#work();
    return true;
  }

  async #apply() {
    const edits = [...this.edits];
    const reply = await this.#ask("edit", { edits });
    // An edit on which Python fails would otherwise hold up all the later ones.
    const isDone = reply || this.shared.python.state.failure?.reason === "fault";
    if (isDone) this.edits.splice(0, edits.length);
    if (!reply) return false;
    this.#focus = reply.focus || this.#focus;
    this.#beforeRemoval = reply.focus === "undo" ? this.slot.exercise : null;
    this.#view = reply.view;
    this.kept.view = { ...reply.view, typed: {} };
    this.#save(reply.exercise);
    return true;
  }

  /** @param {Exercise} exercise */
  #save(exercise) {
    this.slot.save(exercise);
    this.#isShown = false;
    this.#describe();
  }

  #undo() {
    const earlier = this.#beforeRemoval;
    this.#beforeRemoval = null;
    if (earlier) this.#adopt(earlier, "asked-heading");
  }

  #followOtherTab() {
    if (this.#working || this.#arriving) return;
    const before = JSON.stringify(this.slot.exercise);
    this.slot.refresh();
    this.#describe();
    if (JSON.stringify(this.slot.exercise) === before) return;
    this.#view.typed = {};
    this.#isShown = false;
    this.#work();
  }

  /** The address names the exercise as soon as it is in the draft, so a reload adds no other. */
  #describe() {
    if (this.signal.aborted || this.slot.position < 0 || this.#arriving) return;
    if (this.slot.position !== this.#addressed)
      this.shared.pointAt([["n", String(this.slot.position + 1)]]);
    this.#addressed = this.slot.position;
    showOnly(this.page, "storage", draft.storage);
  }

  /** @param {{form: string, faults: string, sound: Exercise | null}} reply */
  #show({ form, faults, sound }) {
    const { page } = this;
    showOnly(page, "view", "editing");
    this.form.show(form);
    one(page, "[data-faults]").hidden = !faults;
    if (one(page, "[data-faults] span").textContent !== faults)
      one(page, "[data-faults] span").textContent = faults;
    one(page, "[data-removed]").hidden = !this.#beforeRemoval;
    const isFirstBox = this.#focus === "first-box";
    this.form.goTo(
      isFirstBox ? page.querySelector("form input") : document.getElementById(this.#focus),
    );
    this.#focus = "";
    showOnly(page, "trial-state", sound ? (faults ? "partial" : "whole") : "none");
    clearTimeout(this.#trialTimer);
    if (sound) this.#trialTimer = setTimeout(() => this.#try(sound), this.#tried ? TRIAL_MS : 0);
  }

  /** @param {Exercise} exercise */
  #try(exercise) {
    const { format, version, language, hints, retries, solutions } = this.slot.homework;
    const source = { format, version, language, hints, retries, solutions, exercises: [exercise] };
    if (JSON.stringify(source) === this.#tried) return;
    this.#tried = JSON.stringify(source);
    this.trial.show(JSON.parse(this.#tried));
  }

  /** The next page may read the draft, so a link waits for the last edit. @param {MouseEvent} click */
  async #saveBefore(click) {
    const link = click.target instanceof Element && click.target.closest("a[href]");
    if (!(link instanceof HTMLElement) || !this.#working || !this.edits.length) return;
    click.preventDefault();
    await this.#working;
    if (!this.edits.length) link.click();
  }

  async #toCalculator() {
    await this.#working;
    if (isLeftOut(this.slot.exercise.calculator)) {
      const notice = one(this.page, "[data-no-calculator]");
      notice.hidden = false;
      return notice.focus();
    }
    const texts = await this.#ask("inputs_to_reopen");
    if (!texts || this.signal.aborted) return;
    const { calculator } = this.slot.exercise;
    this.shared.passing.toCalculator = { id: this.slot.pin(), calculator, texts };
    const home = one(this.page, "[data-home]").getAttribute("href") ?? "";
    const href = place.isSingleFile ? `${home}/${calculator}` : `${home}${calculator}/`;
    this.page.appendChild(make("a", { href, hidden: "" })).click();
  }
}

/** @param {HTMLElement} page @param {AbortSignal} signal @param {Shared} shared */
export async function authoring(page, signal, shared) {
  const { passing, Handover } = shared;
  const sent = passing.toEditor;
  passing.toEditor = undefined;
  const left = await new Handover("exercise").take();
  const parcel = sent ?? (place.rest() ? null : left);
  if (!signal.aborted) new Editor(page, signal, shared, parcel);
}
