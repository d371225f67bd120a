import { fromTemplate, onAction, one } from "../dom.js";
import { words } from "./words.js";

/** The files that the user has added, by choosing or by dropping them. */
export class Files {
  /** @type {Map<string, Uint8Array>} */
  contents = new Map();

  /** @param {HTMLElement} page */
  constructor(page) {
    this.page = page;
    this.error = one(page, "[data-file-error]");
    const chooser = /** @type {HTMLInputElement} */ (one(page, "[type=file]"));
    chooser.addEventListener("change", async () => {
      await this.#add([...(chooser.files ?? [])]);
      chooser.value = "";
    });
    page.addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    page.addEventListener("drop", (event) => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.#add([...event.dataTransfer.files]);
    });
    onAction(page, {
      "add-file": () => chooser.click(),
      "remove-file": (button) => {
        this.contents.delete(button.dataset.file ?? "");
        this.#list();
        one(page, "[data-action=add-file]").focus();
      },
    });
  }

  /** @param {[string, Uint8Array][]} files */
  restore(files) {
    this.contents = new Map([...files, ...this.contents]);
    this.#list();
  }

  /** @param {File[]} files */
  async #add(files) {
    this.error.hidden = true;
    for (const file of files) {
      // macOS names files with accents apart from their letters, which is not how they are typed.
      const name = file.name.normalize();
      const others = [...this.contents].filter(([other]) => other !== name);
      const size = others.reduce((sum, [, content]) => sum + content.length, file.size);
      try {
        if (size > Number(this.page.dataset.mostBytes)) this.#refuse("too-large", name);
        else this.contents.set(name, new Uint8Array(await file.arrayBuffer()));
      } catch {
        this.#refuse("unopened", name);
      }
    }
    this.#list();
  }

  /** @param {string} reason @param {string} name */
  #refuse(reason, name) {
    this.error.textContent = words(reason, { name });
    this.error.hidden = false;
  }

  #list() {
    const items = [...this.contents.keys()].map((name) => {
      const item = fromTemplate(this.page, "file");
      one(item, "code").textContent = name;
      one(item, "button").dataset.file = name;
      return item;
    });
    one(this.page, ".files").replaceChildren(...items);
  }
}
