import build from "pyepi:build";
import { place, siteAddress } from "../place.js";
import { Download } from "./download.js";
import { asFailure } from "./failure.js";

/** @type {Record<string, {url: string, size: number, packing: Download["packing"], onDemand?: boolean, isApart?: boolean}>} */
export const manifest = build.manifest;

/** @param {Uint8Array<ArrayBuffer>} bytes */
export function gunzip(bytes) {
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/** What the single file carries under `name`, in base 85. @param {string} name */
export function carried(name) {
  const text = document.getElementById(`asset-${name}`)?.textContent ?? "";
  const words = new DataView(new ArrayBuffer(4 * Math.ceil(text.length / 5)));
  for (let start = 0; start < text.length; start += 5) {
    let word = 0;
    for (let at = start; at < start + 5; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 120;
      word = word * 85 + code - (code > 60 ? 36 : 35);
    }
    words.setUint32((start / 5) * 4, word);
  }
  return new Uint8Array(words.buffer.slice(0, Math.floor((text.length * 4) / 5)));
}

/** Has the service worker keep a file that is not kept in advance. @param {string} url */
export function keepOffline(url) {
  try {
    navigator.serviceWorker.ready.then(({ active }) => active?.postMessage({ keep: url }));
  } catch {
    // A sandbox, or a page on plain http, has no service worker.
  }
}

/** Kept for the visit, so that Python can start again with no network. @type {Map<string, Download>} */
const downloads = new Map();

/** @param {string} name an asset's */
export function downloadOf(name) {
  const { url, size, packing } = manifest[name];
  const download =
    downloads.get(name) ??
    (place.isSingleFile
      ? new Download("", size, packing, carried(name))
      : new Download(siteAddress(url), size, packing));
  downloads.set(name, download);
  return download;
}

/** Waits for the whole of an asset. @param {string} name @param {() => void} [onBytes] */
export async function fetchAsset(name, onBytes) {
  const download = downloadOf(name);
  const isNew = download.left > 0;
  await download.finish(onBytes);
  if (isNew && manifest[name].onDemand) keepOffline(download.url);
}

/** The content of an asset that the page can unpack. @param {string} name */
export async function loadAsset(name) {
  await fetchAsset(name);
  const download = downloadOf(name);
  return gunzip(download.bytes).catch((error) => {
    download.discard();
    throw asFailure(error, "damaged");
  });
}
