import { all, make } from "../dom.js";
import { fetchWatched } from "../fetching.js";
import { siteAddress } from "../place.js";

const PAGES_KEPT = 8;
const SHEET_MS = 20_000;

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

/** Whether a style sheet came. It stays for the rest of the visit. @param {string} href @returns {Promise<boolean>} */
async function addSheet(href) {
  const link = document.head.appendChild(make("link", { rel: "stylesheet", href }));
  const hasCome = await new Promise((resolve) => {
    link.onload = () => resolve(true);
    link.onerror = () => resolve(false);
    setTimeout(resolve, SHEET_MS, false);
  });
  if (!hasCome) link.remove();
  return hasCome;
}

/** @param {Document} page @param {string} address the page's */
const sheetsOf = (page, address) =>
  all(page, "link[rel=stylesheet]").map(
    (link) => new URL(link.getAttribute("href") ?? "", address).href,
  );

/** The site's own pages, fetched as a browser would. @returns {import("./index.js").Source} */
export function sitePages() {
  const build = buildOf(document);
  const first = nameOf(new URL(location.href)) ?? "";
  /** The latest last. */
  const kept = new Map([[first, pageOf(document, document.body.innerHTML)]]);
  // These are read again when the address changes.
  for (const link of /** @type {HTMLLinkElement[]} */ (all(document, "link:not([rel=stylesheet])")))
    link.setAttribute("href", link.href);

  const sheets = new Map(
    sheetsOf(document, location.href).map((href) => [href, Promise.resolve(true)]),
  );

  /** A page is not shown before its own sheets are in place. @param {string} href */
  async function hasSheet(href) {
    if (!sheets.has(href)) sheets.set(href, addSheet(href));
    const hasCome = await sheets.get(href);
    if (!hasCome) sheets.delete(href);
    return hasCome;
  }

  /** @param {string} name */
  async function fetchPage(name) {
    const reply = await fetchWatched(siteAddress(name)).catch(() => null);
    const [start, body] = new TextDecoder().decode(reply?.bytes).split(/<\/?body>/);
    const head = new DOMParser().parseFromString(start, "text/html");
    const isAskedFor = name.startsWith(`${head.documentElement.lang}/`);
    if (!body || !isAskedFor || buildOf(head) !== build) return null;
    const styled = await Promise.all(sheetsOf(head, siteAddress(name)).map(hasSheet));
    return styled.every(Boolean) ? pageOf(head, body) : null;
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
