import { siteAddress } from "../place.js";
import { python } from "./client.js";

/** @returns {Promise<void>} */
function inView() {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document.body);
  });
}

/** @param {import("./client.js").Job} job @param {AbortSignal} signal */
function throughOneFrame(job, signal) {
  return new Promise((resolve, reject) => {
    const name = `pyepi ${siteAddress("")} ${document.documentElement.dataset.version}`;
    const frames = new BroadcastChannel(name);
    const id = Math.random();
    const waiting = new AbortController();
    let isLender = false;
    let isAnswered = false;
    frames.onmessage = async ({ data }) => {
      if (data.lending && !isAnswered) frames.postMessage({ id, job });
      else if (data.job && isLender) {
        const result = await python.call(data.job).catch(() => null);
        frames.postMessage({ answers: data.id, result });
      } else if (data.answers === id && !isAnswered) {
        isAnswered = true;
        waiting.abort();
        if (data.result === null) return reject(new Error("The lender failed"));
        if (python.state.phase === "starting") python.report({ phase: "ready" });
        resolve(data.result);
      }
    };
    signal.addEventListener("abort", () => {
      waiting.abort();
      resolve(null);
    });
    const lend = () => {
      isLender = isAnswered = true;
      frames.postMessage({ lending: true });
      python.call(job).then(resolve, () => resolve(null));
      return new Promise(() => {});
    };
    navigator.locks.request(name, { signal: waiting.signal }, lend).catch(reject);
    frames.postMessage({ id, job });
  });
}

/**
 * Works an embedded calculator's preset inputs. Of all the frames on a page, one starts Python
 * and answers the others. Where frames cannot talk, each waits until it is scrolled into view.
 * @param {import("./client.js").Job} job
 * @param {AbortSignal} signal ends the wait, with null
 */
export async function borrowPython(job, signal) {
  python.report({ phase: "starting" });
  try {
    return await throughOneFrame(job, signal);
  } catch {
    await inView();
    return signal.aborted ? null : python.call(job).catch(() => null);
  }
}
