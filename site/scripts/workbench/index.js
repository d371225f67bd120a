// The data page. Python writes each part of it; this script holds the study, and passes on presses.
import { all, make, onAction, one, showFileName, showOnly } from "../dom.js";
import { downloadExport, offerKeeping } from "../study/keeping.js";
import { asking, latestOnly } from "./asking.js";
import { Draft } from "./draft.js";
import { offerWaysIn } from "./opening.js";
import { Rows } from "./rows.js";

/** @typedef {import("./asking.js").Study} Study */

/** @param {HTMLElement} button */
const valueIn = (button) => JSON.parse(button.getAttribute("value") ?? "null");

class Workbench {
  /** The buttons on show speak of an earlier study. */
  #isStale = false;
  /** The step whose column is to be brought into view. @type {number | null} */
  #newest = null;
  /** @type {Uint8Array | null} */
  #shownFile = null;

  /** @param {HTMLElement} page @param {AbortSignal} signal @param {import("./asking.js").Shared} shared */
  constructor(page, signal, shared) {
    const { openStudy, python, showStatus } = shared;
    this.page = page;
    this.shared = shared;
    this.store = openStudy;
    this.ask = asking(shared, signal);
    this.nextCall = latestOnly(signal);
    this.rows = new Rows(one(page, ".rows"), this.ask, signal);
    this.waysIn = offerWaysIn(page, shared, this.ask, (lines) => this.#refuse(lines));
    offerKeeping(page, shared, signal);
    /** @type {import("./draft.js").Page} */
    const forDraft = {
      element: page,
      ask: this.ask,
      fill: (box, html) => this.#fill(box, html),
      accept: (step, at, replaces) => this.#splice(at, Number(replaces), step),
    };
    this.draft = new Draft(one(page, ".draft"), forDraft, signal);

    showStatus(page, python, { retry: () => this.waysIn.retry() ?? this.show(), signal });
    openStudy.addEventListener("change", () => this.show(), { signal });
    one(page, "[data-part=reading]").addEventListener("input", ({ target }) => {
      const { name, value } = /** @type {HTMLSelectElement} */ (target);
      if (this.store.current) this.waysIn.open({ ...this.store.current, [name]: value || null });
    });
    this.#answerPresses();
  }

  #answerPresses() {
    /** @param {(value: any, study: Study) => unknown} act */
    const ifFresh = (act) => (/** @type {HTMLElement} */ button) =>
      !this.#isStale && this.store.current && act(valueIn(button), this.store.current);
    // After one press, another card or step may have slid under the pointer.
    const ignoreSecondPress = (/** @type {MouseEvent} */ click) => {
      const isInList =
        click.target instanceof Element && click.target.closest(".preparing-pane li");
      if (isInList && click.detail > 1) click.stopPropagation();
    };
    this.page.addEventListener("click", ignoreSecondPress, { capture: true });
    onAction(this.page, {
      draft: (button) => this.draft.open(valueIn(button) ?? {}),
      "edit-step": ifFresh((at) => this.draft.open(null, at)),
      "remove-step": ifFresh((at) => this.#splice(at, 1)),
      "raise-step": ifFresh((at, { steps }) => this.#splice(at - 1, 2, steps[at], steps[at - 1])),
      "insert-step": ifFresh(({ at, step }) => this.#splice(at, 0, step)),
      change: ifFresh((changes, study) => this.store.replace({ ...study, ...changes })),
      dismiss: ifFresh((key, study) =>
        this.store.replace({ ...study, dismissed: [...study.dismissed, key] }),
      ),
      undo: () => this.store.undo(),
      export: (button) => downloadExport(this.ask, button, (lines) => this.#refuse(lines)),
      "start-choosing": () => this.#turnTo("choosing"),
      "stop-choosing": () => this.show(),
    });
  }

  /** @param {number} at @param {number} removed @param {object[]} added */
  #splice(at, removed, ...added) {
    const study = this.store.current;
    if (!study) return;
    const steps = [...study.steps];
    steps.splice(at, removed, ...added);
    this.#newest = added.length === 1 ? steps.indexOf(added[0]) : null;
    this.store.replace({ ...study, steps });
  }

  /** @param {Element} box @param {string} html */
  #fill(box, html) {
    const fresh = document.createElement(box.localName);
    fresh.innerHTML = html;
    this.shared.morphdom(box, fresh, {
      childrenOnly: true,
      onBeforeElUpdated(/** @type {Element} */ old, /** @type {Element} */ next) {
        if (old.matches("details[open]")) next.setAttribute("open", "");
        // Controls hold more than their attributes say, so only the table's headings are compared.
        return old.localName !== "th" || !old.isEqualNode(next);
      },
    });
  }

  /** @param {Record<string, string>} parts */
  #fillParts(parts) {
    const hadFocus = this.page.contains(document.activeElement);
    for (const [name, html] of Object.entries(parts))
      this.#fill(one(this.page, `[data-part=${name}]`), html);
    if (hadFocus && document.activeElement === document.body)
      one(this.page, "#steps").focus({ preventScroll: true });
  }

  /** @param {"none" | "choosing" | "reading" | "open" | "unread"} view */
  #turnTo(view) {
    const focused = document.activeElement;
    showOnly(this.page, "view", view);
    if (!focused?.closest("[data-view][hidden]")) return;
    const title = one(this.page, "h1");
    title.tabIndex = -1;
    title.focus();
  }

  /** @param {string[]} lines */
  #refuse(lines) {
    const box = one(this.page, "[data-refusal]");
    box.hidden = !lines.length;
    box.replaceChildren(...lines.map((line) => make("p", {}, line)));
    if (lines.length) box.scrollIntoView({ block: "nearest" });
  }

  #showReport() {
    const { items } = this.store.report;
    for (const part of all(this.page, "[data-with-report]")) part.hidden = !items.length;
    for (const count of all(this.page, "[data-item-count]")) count.textContent = `${items.length}`;
  }

  #showReplaced() {
    const [notice, { setAside }] = [one(this.page, "[data-replaced]"), this.store];
    const items = setAside?.report.items ?? [];
    const isReplaced = this.store.isReportSetAside;
    const isFollowing = !isReplaced && items.some((item) => item.uses_study);
    notice.hidden = !(setAside?.steps.length || isReplaced || isFollowing);
    showOnly(
      notice,
      "report-is",
      isReplaced ? "replaced" : isFollowing ? "following" : "unchanged",
    );
    one(notice, "p").hidden = !setAside?.content.length;
    showFileName(one(notice, "bdi"), setAside?.name);
  }

  #empty() {
    this.draft.close();
    this.rows.clear();
    for (const part of all(this.page, "[data-part]")) part.replaceChildren();
  }

  async show() {
    const [study, signal] = [this.store.withData, this.nextCall()];
    showFileName(one(this.page, "[data-file-name]"), study?.name);
    one(this.page, ".heading [data-action=undo]").toggleAttribute(
      "disabled",
      !this.store.earlier.length,
    );
    this.#showReport();
    this.#showReplaced();
    this.#refuse([]);
    if (study?.content !== this.#shownFile) {
      this.#empty();
      this.#turnTo(study ? "reading" : "none");
    }
    this.#shownFile = study?.content ?? null;
    if (!study) return;
    if (this.draft.at !== null) this.draft.close();
    this.#isStale = true;
    this.page.setAttribute("aria-busy", "true");
    const request = { dismissed: study.dismissed, first: this.rows.first, newest: this.#newest };
    const onEarly = (/** @type {Record<string, string>} */ parts) => this.#fillParts(parts);
    const reply = await this.ask("show", request, { signal, onEarly });
    if (signal.aborted) return;
    this.page.removeAttribute("aria-busy");
    if (reply) this.#receive(reply, study);
  }

  /** @param {any} reply @param {Study} study */
  #receive(reply, study) {
    // A calculator was given a saved study, which has yet to be unpacked.
    if (reply.isPacked) return this.waysIn.open(study);
    this.#turnTo(reply.refusal ? "unread" : "open");
    if (reply.refusal) return this.#refuse(reply.refusal);
    this.#fillParts(reply.parts);
    this.rows.show(reply.table);
    if (reply.newest !== null) this.rows.reveal(reply.newest);
    this.#newest = null;
    this.#isStale = false;
    this.draft.refresh();
  }
}

/** @param {HTMLElement} page @param {AbortSignal} signal @param {import("./asking.js").Shared} shared */
export async function workbench(page, signal, shared) {
  await shared.openStudy.load();
  if (signal.aborted) return;
  if (shared.openStudy.current?.isPassing) shared.openStudy.note({ isPassing: false });
  const bench = new Workbench(page, signal, shared);
  if (shared.openStudy.withData) bench.show();
  else bench.show().then(() => bench.ask("prepare"));
}
