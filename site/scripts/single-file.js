// The single file: its fragment names the page, as #fr/two-by-two?a=171, and bodies are swapped.
import { preferredLanguage } from "./chooser.js";
import { all, one } from "./dom.js";
import { mount } from "./mounting.js";
import { place } from "./place.js";
import { carried, gunzip } from "./python/assets.js";

const BASE = "https://pyepi.invalid/";

/** @returns {string[]} the page's address and what follows it */
function route() {
  const [, path, rest = ""] = location.hash.match(/^#?([^?#&]*)(?:[?#&](.*))?$/) ?? [];
  return [path.replace(/\/?$/, "/"), rest];
}

place.isSingleFile = true;
place.read = () => (route()[1].includes("=") ? new URLSearchParams(route()[1]) : null);
place.link = (href, inputs) => href.replace(/(#[^?#&]*).*$/, "$1") + (inputs ? `?${inputs}` : "");

/** @param {string} address @param {Record<string, unknown>} pages */
function pointLinksInside(address, pages) {
  for (const link of all(document, "a[href]")) {
    const target = new URL(link.getAttribute("href") ?? "", BASE + address);
    if (!target.href.startsWith(BASE)) continue;
    const path = target.pathname.slice(1);
    if (!(path in pages)) (link.closest("[data-site-only]") ?? link).remove();
    else link.setAttribute("href", `#${path.slice(0, -1)}${target.hash.replace("#", "?")}`);
  }
}

async function start() {
  /** @type {Record<string, {title: string, body: string}>} */
  const pages = JSON.parse(new TextDecoder().decode(await gunzip(carried("pages"))));
  const codes = [...new Set(Object.keys(pages).map((address) => address.split("/")[0]))];
  const stage = one(document, "#page");
  let shown = new AbortController();

  function show() {
    const [asked, rest] = route();
    const lang =
      codes.find((code) => asked.startsWith(`${code}/`)) ?? preferredLanguage(codes) ?? "en";
    const address = Object.hasOwn(pages, asked) ? asked : `${lang}/`;
    shown.abort();
    shown = new AbortController();
    document.documentElement.lang = lang;
    document.title = `${pages[address].title} · pyepi`;
    stage.innerHTML = pages[address].body;
    pointLinksInside(address, pages);
    for (const part of all(stage, "[data-site-only]")) part.remove();
    mount(shown.signal);
    const anchor = document.getElementById(rest);
    if (anchor) anchor.scrollIntoView();
    else scrollTo(0, 0);
  }

  addEventListener("hashchange", () => {
    show();
    one(stage, "main").focus({ preventScroll: true });
  });
  show();
}

document.documentElement.classList.add("scripted");
start();
