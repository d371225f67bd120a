import { all, one } from "../dom.js";
import { place } from "../place.js";
import { freshSeed } from "../seeds.js";
import { showFault } from "./texts.js";

/**
 * The address holds the forms that have a seed: `chapters=4&chapters=5&variants=3&seed=12`.
 * @param {import("./desk.js").Desk} desk
 * @returns {() => void} writes it again
 */
export function keepInAddress({ page, shared, signal }) {
  /** @type {HTMLInputElement[]} */
  const controls = all(page, "[data-draws] input");

  function point() {
    const given = controls.filter((each) =>
      each.type === "checkbox" ? each.checked : each.value !== each.defaultValue,
    );
    shared.pointAt(given.map(({ name, value }) => [name, value]));
  }

  const inputs = place.read();
  if (inputs) {
    for (const each of controls) {
      if (each.type === "checkbox") each.checked = inputs.getAll(each.name).includes(each.value);
      else each.value = inputs.get(each.name) ?? each.defaultValue;
    }
    point();
  }
  for (const form of all(page, "[data-draws]")) form.addEventListener("input", point);
  // Browsers print the address at the foot of each page, and the seed leads to the answers.
  addEventListener("beforeprint", () => shared.writeAddress(null), { signal });
  addEventListener("afterprint", point, { signal });
  return point;
}

/** A form with a number of variants and a seed, whose names start with `prefix`. */
export class Draws {
  edits = 0;

  /** @param {import("./desk.js").Desk} desk @param {string} prefix @param {() => void} point */
  constructor(desk, prefix, point) {
    this.desk = desk;
    this.prefix = prefix;
    this.point = point;
    /** @type {HTMLFormElement} */
    this.form = one(desk.page, `[data-draws="${prefix}"]`);
    this.form.addEventListener("input", () => this.edits++);
  }

  /** @param {string} name @returns {HTMLInputElement} */
  #control(name) {
    return one(this.form, `[name=${this.prefix}${name}]`);
  }

  /** @param {string} seed */
  #setSeed(seed) {
    this.#control("seed").value = seed;
    this.point();
  }

  /** @param {Record<string, string>} errors */
  #showErrors(errors) {
    for (const box of all(this.form, "[data-error]")) {
      const name = (box.dataset.error ?? "").slice(this.prefix.length);
      showFault(this.#control(name), box, errors[name]);
    }
    all(this.form, "[aria-invalid]")[0]?.focus();
  }

  /**
   * The reply, unless the form is refused or has changed since.
   * @param {string} entry
   * @param {object} request
   * @param {{button: HTMLElement, packs?: string[]}} options
   */
  async ask(entry, request, options) {
    if (!this.#control("seed").value.trim()) this.#setSeed(freshSeed());
    const { edits } = this;
    const inputs = { seed: this.#control("seed").value, variants: this.#control("variants").value };
    const reply = await this.desk.ask(entry, { ...request, inputs }, options);
    if (edits !== this.edits) return null;
    this.#showErrors(reply.errors ?? {});
    if (reply.errors) return null;
    if (reply.seed) this.#setSeed(reply.seed);
    return reply;
  }
}
