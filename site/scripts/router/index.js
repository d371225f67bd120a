// Moves between pages inside one document, so that Python and the data it holds stay.
import { isEmbedded, place, writeAddress } from "../place.js";
import { focusSection, markSection, presentView, restoreView, scrollToSection } from "./view.js";
import { visits } from "./visits.js";

/**
 * @typedef {{title: string, lang: string, body: string, description?: string, root?: string}} Page
 *
 * Where pages come from: the site's folder, or the single file.
 * @typedef {object} Source
 * @property {HTMLElement} stage holds the body of the page on show
 * @property {(url: URL) => string | null} nameOf the page at an address, if it may be one of these
 * @property {(name: string) => Promise<Page | null>} load null if the browser must open it itself
 * @property {(name: string) => void} [adapt] changes a body that has just been put on the stage
 *
 * @typedef {(signal: AbortSignal) => Promise<unknown>} Mount starts the scripts of the page on show
 */

const root = document.documentElement;
/** Links whose page could not be swapped in. @type {WeakSet<Element>} */
const leftToBrowser = new WeakSet();
/** @type {Source | null} */
let pages = null;

/** Whether following a link keeps this document. @param {HTMLAnchorElement} link */
export function isRouted(link) {
  const isOrdinary = !link.target && !link.hasAttribute("download") && !leftToBrowser.has(link);
  const name = isOrdinary && !isEmbedded() ? pages?.nameOf(new URL(link.href)) : null;
  return typeof name === "string";
}

class Router {
  #name = "";
  #shown = new AbortController();
  /** Counts moves, so that a page that comes late is not shown. */
  #turn = 0;
  #isStillRestoring = () => false;
  /** The visits that the page on show serves as it is: they differ only by their section. */
  #sameDocument = new Set();

  /** @param {Source} source @param {Mount} mount */
  constructor(source, mount) {
    this.source = source;
    this.mount = mount;
  }

  #here() {
    return this.source.nameOf(new URL(location.href)) ?? "";
  }

  /** @param {boolean} isOnStage whether the document came with its page */
  async start(isOnStage) {
    visits.begin();
    history.scrollRestoration = "manual";
    addEventListener("click", (click) => this.#clicked(click));
    addEventListener("popstate", () => this.#moved());
    addEventListener("pagehide", () => {
      this.#remember();
      visits.store();
    });
    const page = isOnStage ? null : await this.source.load(this.#here());
    await this.#show(page, { isFirst: true });
  }

  /** @param {MouseEvent} click */
  #clicked(click) {
    const link = click.target instanceof Element && click.target.closest("a[href]");
    const isPlain = !(click.button || click.ctrlKey || click.metaKey || click.shiftKey);
    if (!(link instanceof HTMLAnchorElement) || !isPlain || click.altKey) return;
    if (click.defaultPrevented || !isRouted(link)) return;
    click.preventDefault();
    this.#follow(link);
  }

  /** @param {string} name @returns {Promise<Page | null | undefined>} nothing if overtaken */
  async #load(name) {
    const turn = ++this.#turn;
    root.classList.add("moving");
    const page = await this.source.load(name);
    if (turn !== this.#turn) return undefined;
    root.classList.remove("moving");
    return page;
  }

  /** @param {HTMLAnchorElement} link */
  async #follow(link) {
    const page = await this.#load(this.source.nameOf(new URL(link.href)) ?? "");
    if (page === undefined) return;
    if (!page || !this.#push(link.href)) {
      leftToBrowser.add(link);
      if (link.isConnected) link.click();
      else location.assign(link.href);
      leftToBrowser.delete(link);
      return;
    }
    const keepsInputs = link.matches("[data-keeps-inputs], [data-pointer]");
    const continues = keepsInputs ? visits.current.key : undefined;
    if (!this.#moveWithinPage()) await this.#show(page, { continues });
  }

  /** @param {string} href @returns {boolean} false if Safari's rate limit refuses */
  #push(href) {
    try {
      if (href === location.href) history.replaceState(null, "");
      else history.pushState(null, "", href);
    } catch {
      return false;
    }
    return true;
  }

  /** After Back, Forward, or a change to the fragment from outside. */
  async #moved() {
    this.#turn++;
    root.classList.remove("moving");
    if (this.#moveWithinPage()) return;
    this.#leave();
    const page = await this.#load(this.#here());
    if (page) await this.#show(page, {});
    else if (page === null) location.reload();
  }

  /** Goes to a section of the page on show, or back from one. @returns {boolean} if that was all */
  #moveWithinPage() {
    if (this.#shown.signal.aborted || this.#here() !== this.#name || place.read()) return false;
    const key = history.state?.visit;
    if (key ? !this.#sameDocument.has(key) : !place.rest()) return false;
    this.#remember();
    const { kept } = visits.current;
    const visit = Object.assign(visits.arrive(), { kept });
    this.#sameDocument.add(visit.key);
    this.#isStillRestoring = () => false;
    const section = markSection(place.rest());
    if (visit.view) scrollTo(0, visit.view.top);
    else if (section) scrollToSection(section);
    if (section) focusSection(section);
    return true;
  }

  #remember() {
    if (this.#shown.signal.aborted || this.#isStillRestoring()) return;
    visits.current.view = presentView();
  }

  #leave() {
    this.#remember();
    visits.isLeft = true;
    this.#shown.abort();
  }

  /** @param {Page} page */
  #swap({ title, lang, body, description, root: folder }) {
    root.lang = lang;
    if (folder) root.dataset.root = folder;
    document.title = title;
    document.querySelector("meta[name=description]")?.setAttribute("content", description ?? "");
    this.source.stage.innerHTML = body;
    this.source.adapt?.(this.#name);
  }

  /**
   * @param {Page | null} page null for the one that the document came with
   * @param {{isFirst?: boolean, continues?: string}} options
   */
  async #show(page, { isFirst = false, continues }) {
    if (!isFirst) this.#leave();
    const visit = visits.arrive(continues);
    const { view, unwritten } = visit;
    if (unwritten !== undefined) writeAddress(unwritten ? new URLSearchParams(unwritten) : null);
    visit.unwritten = undefined;
    this.#name = this.#here();
    this.#sameDocument = new Set([visit.key]);
    this.#isStillRestoring = () => Boolean(view);
    this.#shown = new AbortController();
    const { signal } = this.#shown;
    root.classList.toggle("linked", Boolean(place.read()));
    if (page) this.#swap(page);
    const section = markSection(place.rest());
    if (page && !view) scrollToSection(section);
    if (!isFirst && !isEmbedded()) focusSection(section);
    await this.mount(signal);
    if (view && !signal.aborted) this.#isStillRestoring = restoreView(view, signal);
  }
}

/**
 * @param {Source} source
 * @param {Mount} mount
 * @param {{isOnStage: boolean}} options whether the document came with its page
 */
export function route(source, mount, { isOnStage }) {
  pages = source;
  return new Router(source, mount).start(isOnStage);
}
