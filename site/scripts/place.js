import { visits } from "./router/visits.js";

/**
 * Where a page keeps its inputs. On the site that is the fragment; the single file, whose
 * fragment also names the page, replaces these members.
 */
export const place = {
  isSingleFile: false,

  /** What follows the page's name in the address: inputs, or the id of a section. */
  rest: () => location.hash.slice(1),

  /** The inputs in the address, or null if it has none. */
  read() {
    return place.rest().includes("=") ? new URLSearchParams(place.rest()) : null;
  },

  /**
   * `href` with other inputs.
   * @param {string} href
   * @param {URLSearchParams | null} inputs
   */
  link(href, inputs) {
    return href.split("#")[0] + (inputs ? `#${inputs}` : "");
  },
};

/** @param {URLSearchParams | null} inputs */
export function writeAddress(inputs) {
  if (visits.isLeft) {
    visits.current.unwritten = String(inputs ?? "");
    return;
  }
  try {
    history.replaceState(history.state, "", place.link(location.href, inputs));
  } catch {
    // Sandboxes and Safari's rate limit refuse; the Share panel still has the link.
  }
}

const FOLDER = new URL(document.documentElement.dataset.root ?? "", location.href);

/** The address of something in the site's folder. @param {string} path */
export const siteAddress = (path) => new URL(path, FOLDER).href;

/** Whether a course file leaves this calculator without a page. @param {string} name */
export const isLeftOut = (name) =>
  Boolean(document.querySelector(`[data-left-out~="${CSS.escape(name)}"]`));

export const isEmbedded = () => document.documentElement.classList.contains("embedded");
export const pageLanguage = () => document.documentElement.lang;
