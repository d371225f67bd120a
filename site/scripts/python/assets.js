import build from "pyepi:build";
import { place, siteAddress } from "../place.js";
import { asFailure, Failure } from "./failure.js";

const STALL_MS = 20_000;

/** @type {Record<string, {url: string, size: number, gzip: boolean, onDemand?: boolean}>} */
export const manifest = build.manifest;

/** A Blob would take the bytes to another process and back. @param {Uint8Array[]} chunks */
function joined(chunks) {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/**
 * @param {string} url
 * @param {(bytes: number) => void} onBytes the number received so far
 * @param {RequestCache} cache
 */
export async function fetchWatched(url, onBytes, cache = "default") {
  const abort = new AbortController();
  const giveUp = () => abort.abort();
  let timer = setTimeout(giveUp, STALL_MS);
  try {
    const response = await fetch(url, { signal: abort.signal, cache });
    if (!response.ok || !response.body) throw new Failure("network", `${response.status} ${url}`);
    const reader = response.body.getReader();
    const chunks = [];
    for (let received = 0; ; ) {
      const { value } = await reader.read();
      if (!value)
        return { bytes: joined(chunks), type: response.headers.get("Content-Type") ?? "" };
      clearTimeout(timer);
      timer = setTimeout(giveUp, STALL_MS);
      chunks.push(value);
      received += value.length;
      onBytes(received);
    }
  } catch (error) {
    if (abort.signal.aborted) throw new Failure("stalled", url);
    // A sandboxed frame has no origin, and may read only from a host that is open to all.
    throw asFailure(error, self.origin === "null" && navigator.onLine ? "forbidden" : "network");
  } finally {
    clearTimeout(timer);
  }
}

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

/** Assets that came damaged, and must not be taken from the browser's cache again. */
const suspect = new Set();

/**
 * An asset's bytes, unpacked; but Python itself stays packed, for the worker to compile as it unpacks.
 * @param {string} name
 * @param {(bytes: number) => void} onBytes
 */
export async function loadAsset(name, onBytes) {
  const { url, size, gzip, onDemand } = manifest[name];
  const { bytes } = place.isSingleFile
    ? { bytes: carried(name) }
    : await fetchWatched(siteAddress(url), onBytes, suspect.has(name) ? "reload" : "default");
  try {
    if (bytes.length !== size) throw new Error(`${url}: ${bytes.length} of ${size} bytes`);
    if (onDemand && !place.isSingleFile) keepOffline(siteAddress(url));
    return gzip && name !== "python.wasm" ? await gunzip(bytes) : bytes.buffer;
  } catch (error) {
    suspect.add(name);
    throw asFailure(error, "damaged");
  }
}
