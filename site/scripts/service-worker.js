// Keeps one whole build of the site, and the one before it for pages that are still open.
import build from "pyepi:build";

const worker = /** @type {any} */ (self);
const scope = worker.registration.scope;
// The space ends the scope, so that a copy of the site in a subfolder has another prefix.
const PREFIX = `pyepi ${scope} `;
const CURRENT = PREFIX + build.version;
const AT_ONCE = 6;

const isNamedByContent = (/** @type {string} */ path) => /^(assets|wheels)\//.test(path);
const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/** @param {string} url @param {string[]} names */
async function matchIn(url, names) {
  for (const cacheName of names) {
    const found = await caches.match(url, { cacheName, ignoreVary: true });
    if (found) return found;
  }
}

/** A file of this very build, or an error: a host in mid-update may serve another's. */
async function fetchChecked(/** @type {string} */ path, /** @type {RequestCache} */ cache) {
  const response = await fetch(scope + path, { cache });
  const content = await response.blob();
  const isPage = path === "" || path.endsWith("/");
  const isRight = isPage
    ? (await content.text()).includes(`data-version="${build.version}"`)
    : content.size === build.sizes[path];
  if (!response.ok || !isRight) throw new Error(`${path} is not of build ${build.version}`);
  return new Response(content, {
    headers: { "Content-Type": response.headers.get("Content-Type") ?? "" },
  });
}

/** @param {string} path */
async function keep(path) {
  const cache = await caches.open(CURRENT);
  if (await cache.match(scope + path)) return;
  const earlier = isNamedByContent(path) && (await matchIn(scope + path, await ownCaches()));
  const fresh = () => fetchChecked(path, "default").catch(() => fetchChecked(path, "reload"));
  await cache.put(scope + path, earlier || (await fresh()));
}

/** `assets/whole` or `wheels/numpy`, whatever its version. @param {string} path */
const family = (path) => path.split(/[.-]/)[0];

/** The files fetched on demand that earlier builds kept, as this build names them. */
async function usedBefore() {
  const used = new Set();
  for (const name of await ownCaches()) {
    for (const { url } of await (await caches.open(name)).keys()) {
      used.add(family(url.slice(scope.length)));
    }
  }
  return build.onDemand.filter((/** @type {string} */ path) => used.has(family(path)));
}

async function install() {
  const waiting = [...build.kept, ...(await usedBefore())];
  const work = async () => {
    while (waiting.length) await keep(waiting.pop());
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  await worker.skipWaiting();
}

async function activate() {
  const older = (await ownCaches()).filter((name) => name !== CURRENT);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request @param {string} path */
async function answer(request, path) {
  const found = await matchIn(scope + path, isNamedByContent(path) ? await ownCaches() : [CURRENT]);
  return found ?? fetch(request);
}

worker.oninstall = (/** @type {any} */ event) => event.waitUntil(install());
worker.onactivate = (/** @type {any} */ event) => event.waitUntil(activate());
worker.onmessage = (/** @type {any} */ event) => {
  const path = build.onDemand.find(
    (/** @type {string} */ each) => scope + each === event.data.keep,
  );
  if (path) event.waitUntil(keep(path).catch(() => {}));
  else if (event.data === "take over") worker.skipWaiting();
  else event.ports[0]?.postMessage(build.version);
};
worker.onfetch = (/** @type {any} */ event) => {
  const { url, method, cache } = event.request;
  if (method !== "GET" || !url.startsWith(scope)) return;
  const path = url
    .slice(scope.length)
    .split(/[?#]/)[0]
    .replace(/index\.html$/, "");
  if (cache === "reload" && isNamedByContent(path)) return;
  if (build.kept.includes(`${path}/`)) {
    return event.respondWith(Response.redirect(url.replace(scope + path, `${scope}${path}/`)));
  }
  if (isNamedByContent(path) || build.kept.includes(path))
    event.respondWith(answer(event.request, path));
};
