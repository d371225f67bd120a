/**
 * Where a page keeps its inputs. On the site that is the fragment; the single file, whose
 * fragment also names the page, replaces these members.
 */
export const place = {
  isSingleFile: false,

  /** The inputs in the address, or null if it has none. */
  read() {
    return location.hash.includes("=") ? new URLSearchParams(location.hash.slice(1)) : null;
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
  try {
    history.replaceState(null, "", place.link(location.href, inputs));
  } catch {
    // Sandboxes and Safari's rate limit refuse; the Share panel still has the link.
  }
}

/** The address of something in the site's folder. @param {string} path */
export function siteAddress(path) {
  return new URL((document.documentElement.dataset.root ?? "") + path, location.href).href;
}

export const isEmbedded = () => document.documentElement.classList.contains("embedded");
export const pageLanguage = () => document.documentElement.lang;
