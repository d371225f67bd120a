import { all, focusableScrolling, make, one } from "../dom.js";
import { words } from "./words.js";

// A program can send any markup as a report. The page's policy stops scripts, but not these.
const NOT_IN_A_REPORT = "a, area, base, button, form, iframe, input, link, meta, template";
const MOST_ANNOUNCED = 300;

/** What a run shows. `data-state` is empty, running, finished, failed or stopped. */
export class Output {
  /** @param {HTMLElement} page */
  constructor(page) {
    this.box = one(page, "[data-output]");
    this.announcement = one(page, "[data-announcement]");
  }

  /** @param {"empty" | "running"} state */
  clear(state) {
    this.box.replaceChildren();
    this.box.dataset.state = state;
    this.announcement.textContent = "";
  }

  /** @param {string} kind as `pyepi._browser.console` names it @param {string} content */
  show(kind, content) {
    if (kind === "report") this.#report(content);
    else if (kind === "cut") this.note("cut");
    else this.#text(kind === "error" ? "scroll raised" : "scroll").append(String(content));
  }

  /** @param {string} classes */
  #text(classes) {
    const last = this.box.lastElementChild;
    if (last?.className === classes) return last;
    return this.box.appendChild(make("pre", { class: classes }));
  }

  /** @param {string} html */
  #report(html) {
    const template = make("template");
    template.innerHTML = html;
    for (const element of all(template.content, NOT_IN_A_REPORT)) element.remove();
    for (const element of all(template.content, "*")) {
      for (const name of element.getAttributeNames()) {
        if (/^(id|name|data-(?!key|value|entry))/.test(name)) element.removeAttribute(name);
      }
    }
    this.box.append(template.content);
  }

  /** @param {string} name of a sentence @param {Record<string, unknown>} [parts] */
  note(name, parts) {
    this.#notice(words(name, parts));
  }

  /** @param {string} text */
  #notice(text) {
    if (this.box.lastElementChild?.textContent === text) return;
    this.box.append(make("p", { class: "notice" }, text));
  }

  /** @param {{traceback?: string, line?: number, advice?: string}} reply */
  finish({ traceback, line, advice }) {
    if (!traceback) {
      if (!this.box.childElementCount) this.note("silent");
      const printed = this.box.textContent?.slice(0, MOST_ANNOUNCED);
      return this.#end("finished", `${words("finished")} ${printed}`);
    }
    // The error itself follows the last indented line.
    const error = traceback.split(/^ {2}.*\n/m).pop() ?? "";
    const frames = traceback.slice(0, traceback.length - error.length);
    this.box.append(make("pre", { class: "scroll raised" }, frames, make("strong", {}, error)));
    if (advice) this.#notice(advice);
    if (line) {
      const attributes = { type: "button", "data-action": "go-to-line", value: String(line) };
      this.box.append(make("button", attributes, words("go-to-line", { line })));
    }
    this.#end("failed", error.slice(0, MOST_ANNOUNCED));
  }

  stop() {
    this.note("stopped");
    this.#end("stopped", words("stopped"));
  }

  /** Python itself has failed, which the status panel explains. */
  abandon() {
    this.#end("failed", "");
  }

  /** @param {string} state @param {string} announcement */
  #end(state, announcement) {
    this.box.dataset.state = state;
    this.announcement.textContent = announcement;
    focusableScrolling(this.box);
    for (const text of all(this.box, ":scope > pre")) {
      if (text.scrollHeight > text.clientHeight) text.tabIndex = 0;
    }
  }
}
