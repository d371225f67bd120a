import { onAction, one, showOnly } from "../dom.js";

const NOTICEABLE_MS = 500;

/**
 * Keeps `parts/python_status.html` in step with a Python.
 * @param {HTMLElement} within
 * @param {import("./client.js").Python} python
 * @param {{retry: () => unknown, signal: AbortSignal}} options
 */
export function showStatus(within, python, { retry, signal }) {
  const panel = one(within, ".python-status");
  const bar = /** @type {HTMLProgressElement} */ (one(panel, "progress"));
  let workingSince = 0;

  function draw() {
    const { phase, fraction, failure } = python.state;
    if (phase !== "working") workingSince = 0;
    else if (!workingSince) {
      workingSince = performance.now();
      setTimeout(draw, NOTICEABLE_MS + 10);
    }
    const isBrief = phase === "working" && performance.now() - workingSince < NOTICEABLE_MS;
    panel.hidden = isBrief || phase === "ready" || phase === "idle";
    showOnly(panel, "phase", phase);
    showOnly(panel, "reason", failure?.reason ?? "");
    one(panel, "[data-detail]").textContent =
      failure?.reason === "fault" ? failure.message.slice(-300) : "";
    if (fraction === undefined) bar.removeAttribute("value");
    else bar.value = fraction;
  }

  draw();
  python.addEventListener("change", draw, { signal });
  onAction(panel, { retry, cancel: () => python.stop() });
}
