// All that a page holds of the search until it is used.
import build from "pyepi:build";
import { fromTemplate, one } from "../dom.js";
import { place, siteAddress } from "../place.js";
import { loadAsset } from "../python/assets.js";
import { visits } from "../router/visits.js";

/** How the search is fetched. The single file, which carries it, replaces `load`. */
export const searching = {
  /** @returns {Promise<typeof import("./index.js")>} */
  // A browser remembers that an import failed, so each try has another fragment.
  load: () => import(`${siteAddress(build.search)}#${Date.now()}`),
};

/** @type {Promise<(box: HTMLElement, query: string) => void> | undefined} */
let loading;
let isLoaded = false;

async function load() {
  const [script, index] = await Promise.all([searching.load(), loadAsset("search.json")]);
  return script.answering(index, { inSingleFile: place.isSingleFile, siteAddress });
}

/** @param {HTMLElement} box @param {{search?: string}} kept */
function listen(box, kept) {
  const input = /** @type {HTMLInputElement} */ (one(box, "input"));
  const status = one(box, "[role=status]");

  async function answer() {
    kept.search = input.value;
    if (!isLoaded && input.value) status.textContent = status.dataset.loading ?? "";
    loading ??= load();
    const show = await loading.catch(() => null);
    isLoaded = Boolean(show);
    if (show) return show(box, input.value);
    loading = undefined;
    status.textContent = status.dataset.unloaded ?? "";
  }

  input.addEventListener("input", answer);
  input.addEventListener("focus", answer, { once: true });
  input.value ||= kept.search ?? "";
  return input.value && answer();
}

/** The home page's box, which Back finds as it was left. @param {HTMLElement} box */
export const search = (box) => listen(box, visits.current.kept);

/** The dialog's last query, for the next page. */
const inDialog = {};

/** The header's button. @param {HTMLElement} button */
export function searchButton(button) {
  button.addEventListener("click", () => {
    if (!document.querySelector(".search")) {
      document.body.append(fromTemplate(document, "search"));
      const dialog = /** @type {HTMLDialogElement} */ (one(document, ".searching"));
      dialog.addEventListener("close", () => dialog.remove());
      dialog.addEventListener("click", ({ target }) => {
        if (target === dialog || /** @type {Element} */ (target).closest("a, button"))
          dialog.close();
      });
      // In a search box, Escape would only empty it.
      dialog.addEventListener("keydown", (event) => {
        if (event.key !== "Escape") return;
        event.preventDefault();
        dialog.close();
      });
      listen(one(dialog, ".search"), inDialog);
      dialog.showModal();
    }
    const input = /** @type {HTMLInputElement} */ (one(document, ".search input"));
    input.focus();
    input.select();
  });
}
