import { asFailure, Failure } from "./python/failure.js";

const STALL_MS = 20_000;
const SERVER_TROUBLE = 500;

/** A Blob would take the bytes to another process and back. @param {Uint8Array[]} chunks */
export function joined(chunks) {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/**
 * Gives `onChunk` a response's bytes as they come. Fails with a `Failure` if they stop coming.
 * @param {string} url
 * @param {RequestInit} options
 * @param {(chunk: Uint8Array, response: Response) => void} onChunk
 */
export async function fetchInChunks(url, options, onChunk) {
  const abort = new AbortController();
  const giveUp = () => abort.abort();
  let timer = setTimeout(giveUp, STALL_MS);
  try {
    const response = await fetch(url, { ...options, signal: abort.signal });
    const { ok, body, status } = response;
    if (!ok || !body) throw new Failure(status < SERVER_TROUBLE ? "missing" : "network", url);
    for (const reader = body.getReader(); ; ) {
      const { value } = await reader.read();
      if (!value) return response;
      clearTimeout(timer);
      timer = setTimeout(giveUp, STALL_MS);
      onChunk(value, response);
    }
  } catch (error) {
    if (abort.signal.aborted) throw new Failure("stalled", url);
    giveUp();
    // A sandboxed frame has no origin, and may read only from a host that is open to all.
    throw asFailure(error, self.origin === "null" && navigator.onLine ? "forbidden" : "network");
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {string} url
 * @param {(bytes: number) => void} onBytes the number received so far
 * @param {RequestCache} cache
 */
export async function fetchWatched(url, onBytes = () => {}, cache = "default") {
  /** @type {Uint8Array[]} */
  const chunks = [];
  let received = 0;
  const { headers } = await fetchInChunks(url, { cache }, (chunk) => {
    chunks.push(chunk);
    received += chunk.length;
    onBytes(received);
  });
  return { bytes: joined(chunks), type: headers.get("Content-Type") ?? "" };
}
