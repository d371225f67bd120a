import { all } from "../dom.js";
import { fetchWatched } from "../fetching.js";
import { siteAddress } from "../place.js";

const PAGES_KEPT = 8;

/** A script or a policy that differs means another build, or the Python page. */
const buildOf = (/** @type {Document} */ page) =>
  [
    page.documentElement.dataset.version,
    page.querySelector("script[src]")?.getAttribute("src")?.split("/").pop(),
  ].join();

/** @param {Document} head @param {string} body @returns {import("./index.js").Page} */
const pageOf = (head, body) => ({
  title: head.title,
  lang: head.documentElement.lang,
  root: head.documentElement.dataset.root,
  description: head.querySelector("meta[name=description]")?.getAttribute("content") ?? "",
  body,
});

/** @param {URL} url */
function nameOf({ href }) {
  const [address, folder] = [href.split(/[?#]/)[0], siteAddress("")];
  const name = address.slice(folder.length).replace(/index\.html$/, "");
  return address.startsWith(folder) && name.endsWith("/") ? name : null;
}

/** The site's own pages, fetched as a browser would. @returns {import("./index.js").Source} */
export function sitePages() {
  const build = buildOf(document);
  const first = nameOf(new URL(location.href)) ?? "";
  /** The latest last. */
  const kept = new Map([[first, pageOf(document, document.body.innerHTML)]]);
  // These are read again when the address changes.
  for (const link of /** @type {HTMLLinkElement[]} */ (all(document, "link:not([rel=stylesheet])")))
    link.setAttribute("href", link.href);

  /** @param {string} name */
  async function fetchPage(name) {
    const reply = await fetchWatched(siteAddress(name)).catch(() => null);
    const [start, body] = new TextDecoder().decode(reply?.bytes).split(/<\/?body>/);
    const head = new DOMParser().parseFromString(start, "text/html");
    const isAskedFor = name.startsWith(`${head.documentElement.lang}/`);
    return body && isAskedFor && buildOf(head) === build ? pageOf(head, body) : null;
  }

  return {
    stage: document.body,
    nameOf,
    async load(name) {
      const page = kept.get(name) ?? (await fetchPage(name));
      kept.delete(name);
      if (page) kept.set(name, page);
      for (const old of [...kept.keys()].slice(0, -PAGES_KEPT)) kept.delete(old);
      return page;
    },
  };
}
