import { onAction, one, showOnly } from "../dom.js";
import { pageLanguage } from "../place.js";
import { keepInView } from "./floating.js";
import { network } from "./network.js";

const NOTICEABLE_MS = 500;
const TENTH_OF_A_MEGABYTE = 100_000;

/** Rounded up, so as never to say that nothing is left. @param {number} bytes */
const inMegabytes = (bytes) =>
  (Math.ceil(bytes / TENTH_OF_A_MEGABYTE) / 10).toLocaleString(pageLanguage(), {
    minimumFractionDigits: 1,
  });

/**
 * Calls `retry` when the network returns after it has made Python fail.
 * @param {import("./client.js").Python} python
 * @param {() => unknown} retry
 * @param {AbortSignal} signal
 */
export function resumeWithNetwork(python, retry, signal) {
  network.addEventListener("back", () => python.state.failure?.isFromNetwork && retry(), {
    signal,
  });
  signal.addEventListener("abort", () => python.dismissFailure());
}

/**
 * Keeps `parts/python_status.html` in step with a Python.
 * @param {HTMLElement} within
 * @param {import("./client.js").Python} python
 * @param {{retry: () => unknown, signal: AbortSignal}} options
 */
export function showStatus(within, python, { retry, signal }) {
  const panel = one(within, ".python-status");
  const bar = /** @type {HTMLProgressElement} */ (one(panel, "progress"));
  const left = one(panel, "[data-left]");
  const reposition = keepInView(panel, signal);
  let busySince = 0;

  function draw() {
    if (signal.aborted) return;
    const { phase, fraction, bytesLeft, failure } = python.state;
    const isBusy = phase === "working" || phase === "fetching";
    if (!isBusy) busySince = 0;
    else if (!busySince) {
      busySince = performance.now();
      setTimeout(draw, NOTICEABLE_MS + 10);
    }
    const isBrief = isBusy && performance.now() - busySince < NOTICEABLE_MS;
    panel.hidden = isBrief || phase === "ready" || phase === "idle";
    showOnly(panel, "phase", phase);
    showOnly(panel, "reason", failure?.reason ?? "");
    one(panel, "[data-resumes]").hidden = !(failure?.isFromNetwork && network.isCut);
    one(panel, "[data-detail]").textContent =
      failure?.reason === "fault" ? failure.message.slice(-300) : "";
    left.textContent = bytesLeft
      ? (left.dataset.left ?? "").replace("{size}", inMegabytes(bytesLeft))
      : "";
    if (fraction === undefined) bar.removeAttribute("value");
    else bar.value = fraction;
    reposition();
  }

  function tryAgain() {
    python.dismissFailure();
    retry();
  }

  draw();
  python.addEventListener("change", draw, { signal });
  onAction(panel, { retry: tryAgain, cancel: () => python.cancel() });
  resumeWithNetwork(python, tryAgain, signal);
}
