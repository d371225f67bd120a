// Python's thread. It has no network of its own: the page fetches each file for it.
import { loadPyodide } from "pyepi:pyodide";
import createPyodideModule from "pyepi:pyodide-module";
import { XzReadableStream } from "xz-decompress";
import { joined } from "../fetching.js";
import { Channel } from "./channel.js";
import { asFailure, Failure } from "./failure.js";

const FILES = "pyepi://files/";
const EMPTY_ZIP = new Uint8Array([80, 75, 5, 6, ...new Array(18).fill(0)]);
const PROGRESS_MS = 50;
const UNPACKING_MS = 100;

/** @type {any} */
let pyodide;
/** `call` of `pyepi._browser.entry`. @type {any} */
let door;
let library = "";
/** @type {Record<string, {file_name: string, depends: string[]}>} */
let wheels = {};
let lastProgress = 0;
let canFetchNumpy = false;
const installed = new Set();

const page = new Channel(/** @type {any} */ (self), { start, call, ping() {} });

for (const name of ["EventSource", "WebSocket", "XMLHttpRequest"])
  Reflect.deleteProperty(self, name);
self.fetch = async (resource, options) => {
  const url = resource instanceof Request ? resource.url : String(resource);
  if (!url.startsWith(FILES)) {
    const { method, integrity } = new Request(
      resource instanceof Request ? resource : FILES,
      options,
    );
    if (method !== "GET") throw new TypeError(`${method} requests cannot be sent from here`);
    const { bytes, type } = await page.ask("fetch", url, integrity);
    return new Response(bytes, { headers: { "Content-Type": type } });
  }
  const name = url.slice(FILES.length);
  if (name === "python_stdlib.zip") return new Response(EMPTY_ZIP);
  if (name !== "pyodide.asm.wasm") return new Response(await page.ask("file", name));
  const headers = { "Content-Type": "application/wasm" };
  return new Response(unpacking("python.wasm"), { headers });
};

/** An asset, unpacked as the page receives it, so that compiling keeps pace. @param {string} name */
function unpacking(name) {
  let at = 0;
  const packed = new ReadableStream({
    async pull(controller) {
      const piece = await page.ask("piece", name, at);
      at += piece.byteLength;
      if (piece.byteLength) controller.enqueue(new Uint8Array(piece));
      else controller.close();
    },
  });
  const reader = new XzReadableStream(packed).getReader();
  let lastPause = performance.now();
  return new ReadableStream({
    async pull(controller) {
      // Chromium ends by force a worker that stays busy once its page is left. Inside a stream,
      // that crashes the tab.
      if (performance.now() - lastPause > UNPACKING_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastPause = performance.now();
      }
      const { value } = await reader.read().catch((/** @type {unknown} */ error) => {
        const failure = asFailure(error, "damaged");
        // As it starts, Pyodide would only log this, and wait for ever.
        if (failure.reason === "damaged" || !pyodide) page.tell("broken", name, failure.reason);
        throw failure;
      });
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
}

/** @param {string} name */
async function unpacked(name) {
  const chunks = [];
  for (const reader = unpacking(name).getReader(); ; ) {
    const { value } = await reader.read();
    if (!value) return joined(chunks);
    chunks.push(value);
  }
}

/**
 * Writes out a pack: a line of JSON with paths and sizes, then the files.
 * @param {any} FS @param {string} pack @param {Promise<Uint8Array>} [content] if it is on its way
 */
async function install(FS, pack, content) {
  if (installed.has(pack)) return;
  const bytes = await (content ?? unpacked(pack));
  let at = bytes.indexOf(10) + 1;
  const folders = new Set();
  for (const [path, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)))) {
    const file = `${library}/${path}`;
    const folder = file.slice(0, file.lastIndexOf("/"));
    if (!folders.has(folder)) FS.mkdirTree(folder);
    folders.add(folder);
    // An empty file stands for words that another pack may have brought.
    if (size || !FS.analyzePath(file).exists)
      FS.writeFile(file, bytes.subarray(at, at + size), { canOwn: true });
    at += size;
  }
  installed.add(pack);
}

/** @param {string} base the pack with the standard library @param {any} lock */
async function start(base, lock) {
  library = `/lib/python${lock.info.python.split(".", 2).join(".")}`;
  wheels = lock.packages;
  canFetchNumpy = base === "core" && "numpy" in lock.packages;
  // One asset is unpacked at a time, and this one arrives before Python itself.
  const content = unpacked(base);
  content.catch(() => {});
  pyodide = await loadPyodide({
    indexURL: FILES,
    packageBaseUrl: FILES,
    lockFileContents: lock,
    createPyodideModule,
    env: { PYTHONPATH: library },
    fsInit: (/** @type {any} */ FS) => install(FS, base, content),
  });
  pyodide.registerJsModule("pyepi_page", { tell: page.tell.bind(page), ask: page.ask.bind(page) });
  door = pyodide.pyimport("pyepi._browser.entry")[base === "core" ? "call_now" : "call"];
}

/** The core starts without the means to install a package. @param {string} pack has them */
async function readyForPackages(pack) {
  if (!installed.has("whole")) await install(pyodide.FS, pack);
  if (installed.has("core")) pyodide.pyimport("sitecustomize").finish_start();
}

/** What Python tells the page as it works. */
const listener = {
  /** @param {number} fraction */
  progress(fraction) {
    if (performance.now() - lastProgress < PROGRESS_MS) return;
    lastProgress = performance.now();
    page.tell("progress", fraction);
  },
  early: (/** @type {string} */ part) => page.tell("early", JSON.parse(part)),
};

/** One of the site's wheels, or else a seldom used part of the standard library. @param {string} module */
async function installModule(module) {
  await readyForPackages("extras");
  const name = module.replaceAll("_", "-");
  const wheel = wheels[name];
  if (!wheel) return;
  // Fetched first, so that a failure keeps its reason.
  const all = ["micropip", name, ...wheel.depends].map((each) => wheels[each].file_name);
  await page.ask("need", all);
  await pyodide.loadPackage("micropip", { messageCallback() {} });
  await pyodide.pyimport("micropip").install(name);
}

/** Tried once. If it fails, the same fit is made in plain Python. */
async function tryNumpy() {
  canFetchNumpy = false;
  await readyForPackages("whole")
    .then(() => pyodide.loadPackage("numpy", { messageCallback() {} }))
    .catch(() => {});
}

/** @param {string[]} packs */
async function installAll(packs) {
  for (const pack of packs) await install(pyodide.FS, pack);
}

/** @param {import("./client.js").Job & {packs: string[]}} job `packs` bring its `pack` */
async function call({ pack, packs, entry, request, files = [] }) {
  await installAll(packs);
  for (const tried = new Set(); ; ) {
    const { result, fault, needs, needsWords } = JSON.parse(
      await door(entry, JSON.stringify(request), files, listener, canFetchNumpy),
    );
    // What the job's own pack lacks is among the parts of forms that are fetched when chosen.
    const wordsOf = tried.has(needsWords) ? "deferred" : pack;
    const lacking = needs ?? (tried.has(needsWords) ? `deferred.${needsWords}` : needsWords);
    if (fault || tried.has(lacking)) throw new Failure("fault", fault ?? `${lacking} is lacking`);
    if (!lacking) return result;
    tried.add(lacking);
    if (needsWords) await installAll(await page.ask("words", wordsOf, needsWords));
    else if (needs.startsWith("pyepi.")) await installAll(await page.ask("words", "deferred"));
    else if (needs === "concepts") await install(pyodide.FS, needs);
    else if (needs === "numpy" && canFetchNumpy) await tryNumpy();
    else await installModule(needs);
  }
}
