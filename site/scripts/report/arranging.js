import { all, onAction, one } from "../dom.js";

/**
 * @typedef {import("../study/record.js").Item} Item
 * @typedef {import("../study/record.js").Report} Report
 * @typedef {{name: string, title: string, at: number, items: Item[]}} Removal
 */

const TYPING_MS = 400;

/** The list of a report's items, and the changes made in it. */
export class Arranging {
  /** An item keeps its key as it is moved and edited. @type {WeakMap<Item, number>} */
  #keys = new WeakMap();
  #lastKey = 0;
  /** The latest last. @type {Removal[]} */
  #removals = [];
  #timer = 0;

  /**
   * @param {HTMLElement} page
   * @param {import("../workbench/asking.js").Shared} shared
   * @param {() => void} changed
   */
  constructor(page, { openStudy, morphdom }, changed) {
    this.page = page;
    this.store = openStudy;
    this.morphdom = morphdom;
    this.changed = changed;
    this.list = one(page, ".outline");
    this.titleBox = /** @type {HTMLInputElement} */ (one(page, "[name=report_title]"));
    const form = one(page, "form");
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", ({ target }) =>
      this.#typed(/** @type {HTMLInputElement} */ (target)),
    );
    // After one press, another item may have slid under the pointer.
    const ignoreSecondPress = (/** @type {MouseEvent} */ click) => {
      const button = click.target instanceof Element && click.target.closest("[data-action]");
      if (button && click.detail > 1) click.stopPropagation();
    };
    this.list.addEventListener("click", ignoreSecondPress);
    onAction(page, {
      edit: (button) =>
        button.setAttribute("aria-expanded", `${button.getAttribute("aria-expanded") !== "true"}`),
      raise: (button) => this.#move(button, -1),
      lower: (button) => this.#move(button, 1),
      remove: (button) => {
        const entry = /** @type {Element} */ (button.closest("li"));
        this.#remove(this.positionOf(button), 1, one(entry, "a").textContent ?? "");
        entry.remove();
      },
      "remove-all": (button) => this.#remove(0, Infinity, button.dataset.all ?? ""),
      undo: () => this.#undo(),
    });
  }

  keys() {
    return this.store.report.items.map((item) => {
      if (!this.#keys.has(item)) this.#keys.set(item, ++this.#lastKey);
      return Number(this.#keys.get(item));
    });
  }

  /** That of the item whose entry holds a control, or −1. @param {Element} control */
  positionOf(control) {
    return this.keys().indexOf(Number(control.closest("li")?.dataset.item));
  }

  /** @param {Partial<Report>} changes */
  #change(changes, delay = 0) {
    this.store.setReport({ ...this.store.report, ...changes });
    clearTimeout(this.#timer);
    if (delay) this.#timer = setTimeout(this.changed, delay);
    else this.changed();
  }

  /** @param {HTMLInputElement} control */
  #typed(control) {
    if (control === this.titleBox) return this.#change({ title: control.value }, TYPING_MS);
    const [at, items] = [this.positionOf(control), [...this.store.report.items]];
    if (at < 0) return;
    const isTicked = control.type === "checkbox";
    items[at] = { ...items[at], [control.name]: isTicked ? control.checked : control.value };
    this.#keys.set(items[at], this.keys()[at]);
    this.#change({ items }, isTicked ? 0 : TYPING_MS);
  }

  /** @param {HTMLElement} button @param {1 | -1} by */
  #move(button, by) {
    const [at, items] = [this.positionOf(button), [...this.store.report.items]];
    if (at < 0 || !items[at + by]) return;
    [items[at], items[at + by]] = [items[at + by], items[at]];
    this.#change({ items });
    const speech = one(this.page, "[data-moved]");
    speech.textContent = (speech.dataset.moved ?? "").replace("{n}", String(at + by + 1));
  }

  /** @param {number} at @param {number} count @param {string} name what to call them */
  #remove(at, count, name) {
    if (at < 0) return;
    const { title } = this.store.report;
    const items = [...this.store.report.items];
    this.#removals.push({ name, title, at, items: items.splice(at, count) });
    this.#change({ items, title: items.length ? title : "" });
    this.#showRemoval();
    one(this.page, "[data-action=undo]").focus({ preventScroll: true });
  }

  #undo() {
    const removal = this.#removals.pop();
    if (!removal) return;
    const items = [...this.store.report.items];
    items.splice(removal.at, 0, ...removal.items);
    this.#change({ items, title: this.store.report.title || removal.title });
    this.#showRemoval();
    if (!this.#removals.length) one(this.page, "#contents").focus({ preventScroll: true });
  }

  #showRemoval() {
    const [notice, last] = [one(this.page, "[data-removed]"), this.#removals.at(-1)];
    notice.hidden = !last;
    one(notice, "bdi").textContent = last?.name ?? "";
  }

  forgetRemovals() {
    this.#removals = [];
    this.#showRemoval();
  }

  /** The entries as Python wrote them. What is open, or being typed in, stays so. @param {string} html */
  show(html) {
    const focused = /** @type {HTMLElement} */ (document.activeElement);
    const entry = this.list.contains(focused) && focused.closest("li");
    const fresh = document.createElement("ol");
    fresh.innerHTML = html;
    this.morphdom(this.list, fresh, {
      childrenOnly: true,
      onBeforeElUpdated(/** @type {Element} */ old, /** @type {Element} */ next) {
        if (old.matches("[aria-expanded=true]")) next.setAttribute("aria-expanded", "true");
        return !(old === focused && old.matches("input, textarea"));
      },
    });
    // An entry that is moved loses the focus, and so does an arrow that has reached the end.
    if (!entry || (document.activeElement === focused && !focused.matches(":disabled"))) return;
    (focused.matches(":disabled") ? all(entry, ".tools :enabled").pop() : focused)?.focus();
  }
}
