// The single file: its fragment names the page, as #fr/two-by-two?a=171.
import build from "pyepi:build";
import { lectures } from "./calculator/lecturing.js";
import { preferredLanguage } from "./chooser.js";
import { all, one } from "./dom.js";
import { lecture } from "./lecture/index.js";
import { mount } from "./mounting.js";
import { SHARED } from "./own-script.js";
import * as bundles from "./page-bundles.js";
import { PAGE_SCRIPTS } from "./page-scripts.js";
import { place } from "./place.js";
import { importWhenIdle } from "./python/ahead.js";
import { carried, gunzip } from "./python/assets.js";
import { route } from "./router/index.js";
import * as search from "./search/index.js";
import { searching } from "./search/opener.js";

const BASE = "https://pyepi.invalid/";

/** @param {string} fragment @returns {string[]} the page's name and what follows it */
function parts(fragment) {
  const [, path, rest = ""] = fragment.match(/^#?([^?#&]*)(?:[?#&](.*))?$/) ?? [];
  return [path.replace(/\/?$/, "/"), rest];
}

lectures.load = async () => lecture;
searching.load = async () => search;
place.isSingleFile = true;
place.rest = () => parts(location.hash)[1];
place.link = (href, inputs) => href.replace(/(#[^?#&]*).*$/, "$1") + (inputs ? `?${inputs}` : "");

/** @param {string} name @param {Record<string, unknown>} pages */
function pointLinksInside(name, pages) {
  for (const link of all(document, "a[href]:not(.skip)")) {
    const target = new URL(link.getAttribute("href") ?? "", BASE + name);
    if (!target.href.startsWith(BASE)) continue;
    const path = target.pathname.slice(1);
    if (!(path in pages)) (link.closest("[data-site-only]") ?? link).remove();
    else link.setAttribute("href", `#${path.slice(0, -1)}${target.hash.replace("#", "?")}`);
  }
}

async function start() {
  /** @type {{lines: string[], pages: Record<string, {title: string, places: number[]}>}} */
  const { lines, pages } = JSON.parse(new TextDecoder().decode(await gunzip(carried("pages"))));
  const codes = [...new Set(Object.keys(pages).map((name) => name.split("/")[0]))];
  const stage = one(document, "#page");
  /** @type {import("./router/index.js").Source} */
  const source = {
    stage,
    nameOf({ href, hash }) {
      if (href.split("#")[0] !== location.href.split("#")[0]) return null;
      const [asked] = parts(hash);
      const lang = codes.find((code) => asked.startsWith(`${code}/`)) ?? preferredLanguage(codes);
      return Object.hasOwn(pages, asked) ? asked : `${lang ?? "en"}/`;
    },
    async load(name) {
      const { title, places } = pages[name];
      const body = places.map((place) => lines[place]).join("\n");
      return { title, lang: name.split("/")[0], body };
    },
    adapt(name) {
      pointLinksInside(name, pages);
      for (const logo of all(stage, "img.logo")) logo.setAttribute("src", build.logo);
      for (const part of all(stage, "[data-site-only]")) part.remove();
    },
  };
  /** @type {import("./mounting.js").Scripts} */
  const scripts = { ...PAGE_SCRIPTS };
  for (const [name, script] of Object.entries(bundles))
    scripts[name] = (page, signal) => script(page, signal, SHARED);
  route(source, (signal) => mount(scripts, signal), { isOnStage: false });
  importWhenIdle();
}

document.documentElement.classList.add("scripted");
start();
