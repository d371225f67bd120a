// Python's thread. It has no network of its own: the page fetches each file for it.
import { loadPyodide } from "pyepi:pyodide";
import createPyodideModule from "pyepi:pyodide-module";
import { Channel } from "./channel.js";
import { Failure } from "./failure.js";

const FILES = "pyepi://files/";
const EMPTY_ZIP = new Uint8Array([80, 75, 5, 6, ...new Array(18).fill(0)]);
const PIECE = 2 ** 17;
const PROGRESS_MS = 50;

/** @type {any} */
let pyodide;
/** `call` of `pyepi._browser.entry`. @type {any} */
let door;
let library = "";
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
  return new Response(unpacking(await page.ask("file", "python.wasm")), { headers });
};

/** Gunzips piece by piece, so that compiling keeps pace. @param {ArrayBuffer} packed */
function unpacking(packed) {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  const feed = async () => {
    for (let at = 0; at < packed.byteLength; at += PIECE)
      await writer.write(packed.slice(at, at + PIECE));
    await writer.close();
  };
  // Pyodide would only log this, and wait for ever.
  feed().catch(() => page.tell("damaged"));
  return readable;
}

/** Writes out a pack: a line of JSON with paths and sizes, then the files. */
async function install(/** @type {any} */ FS, /** @type {string} */ pack) {
  if (installed.has(pack)) return;
  const bytes = new Uint8Array(await page.ask("file", pack));
  let at = bytes.indexOf(10) + 1;
  const folders = new Set();
  for (const [path, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)))) {
    const file = `${library}/${path}`;
    const folder = file.slice(0, file.lastIndexOf("/"));
    if (!folders.has(folder)) FS.mkdirTree(folder);
    folders.add(folder);
    FS.writeFile(file, bytes.subarray(at, at + size), { canOwn: true });
    at += size;
  }
  installed.add(pack);
}

/** @param {string} base the pack with the standard library @param {any} lock */
async function start(base, lock) {
  library = `/lib/python${lock.info.python.split(".", 2).join(".")}`;
  canFetchNumpy = base === "core" && "numpy" in lock.packages;
  pyodide = await loadPyodide({
    indexURL: FILES,
    packageBaseUrl: FILES,
    lockFileContents: lock,
    createPyodideModule,
    env: { PYTHONPATH: library },
    fsInit: (/** @type {any} */ FS) => install(FS, base),
  });
  pyodide.registerJsModule("pyepi_page", { tell: page.tell.bind(page), ask: page.ask.bind(page) });
  door = pyodide.pyimport("pyepi._browser.entry")[base === "core" ? "call_now" : "call"];
}

/** The core starts without the means to install a package. @param {string} pack has them */
async function readyForPackages(pack) {
  if (!installed.has("whole")) await install(pyodide.FS, pack);
  if (installed.has("core")) pyodide.pyimport("sitecustomize").finish_start();
}

/** @param {number} fraction */
function progress(fraction) {
  if (performance.now() - lastProgress < PROGRESS_MS) return;
  lastProgress = performance.now();
  page.tell("progress", fraction);
}

/** A wheel from the site's own folder. @param {string} name */
async function installWheel(name) {
  await readyForPackages("for-wheels");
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

/** @param {import("./client.js").Job & {packs: string[]}} job */
async function call({ packs, entry, request, files = [] }) {
  for (const pack of packs) await install(pyodide.FS, pack);
  for (const tried = new Set(); ; ) {
    const reply = JSON.parse(
      await door(entry, JSON.stringify(request), files, progress, canFetchNumpy),
    );
    if (reply.fault) throw new Failure("fault", reply.fault);
    if (!reply.needs) return reply.result;
    if (reply.needs === "numpy" && canFetchNumpy) {
      await tryNumpy();
      continue;
    }
    if (tried.has(reply.needs)) throw new Failure("network", reply.needs);
    tried.add(reply.needs);
    await installWheel(reply.needs).catch((error) => {
      throw new Failure("network", error.type ?? error.message);
    });
  }
}
