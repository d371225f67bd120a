import { make, onAction, one, showOnly } from "../dom.js";
import { pageLanguage, place, siteAddress } from "../place.js";
import { python } from "../python/client.js";
import { network } from "../python/network.js";
import { copy } from "../saving.js";
import { onConsent, showSharing } from "../widgets/consent.js";
import { project } from "./projection.js";

/** Outer HTML, which the browser escapes, with line ends that a course editor cannot lose. */
const markup = (/** @type {Element} */ element) =>
  element.outerHTML.replaceAll("\n", "&#10;").replaceAll("\t", "&#9;");

/** @param {string} name @param {URLSearchParams | null} inputs */
function elementCode(name, inputs) {
  const element = document.createElement("pyepi-calculator");
  element.setAttribute("name", name);
  element.setAttribute("lang", pageLanguage());
  for (const [input, text] of inputs ?? []) {
    if (/^[a-z]\w*$/i.test(input)) element.setAttribute(input, text);
  }
  return `<script src="${siteAddress("embed.js")}" defer></script>\n${markup(element)}`;
}

/**
 * The Share panel. Returns a function to call when the inputs change.
 * @param {HTMLElement} panel
 * @param {string} name the calculator's
 * @param {import("./form.js").Form} form
 * @param {AbortSignal} signal
 * @returns {(inputs: URLSearchParams | null) => void}
 */
export function sharePanel(panel, name, form, signal) {
  const box = (/** @type {string} */ kind) =>
    /** @type {HTMLTextAreaElement} */ (one(panel, `[data-share=${kind}]`));
  const picture = /** @type {HTMLImageElement} */ (one(panel, "img"));
  const consent = () =>
    form.widgets.find(({ consent }) => consent && consent.sharing !== "none")?.consent;
  let drawn = "";

  async function drawCode() {
    const link = box("link").value;
    if (!panel.hasAttribute("open") || link === drawn) return;
    drawn = link;
    showOnly(panel, "code", "waiting");
    try {
      const image = await python.call({ entry: "sharing.qr_code", request: { link } });
      if (link !== drawn) return;
      if (image) picture.src = image;
      showOnly(panel, "code", image ? "drawn" : "too-long");
    } catch {
      drawn = "";
      showOnly(panel, "code", "failed");
    }
  }

  panel.addEventListener("toggle", drawCode);
  network.addEventListener("back", drawCode, { signal });
  onConsent(panel, (isGiven) => consent()?.give(isGiven));
  onAction(panel, {
    copy: (button) => copy(box(button.dataset.what ?? "").value, button),
    project: (button) => project(one(panel, "dialog"), picture.src, button),
  });
  return (inputs) => {
    const page = location.href.split(/[?#]/)[0];
    const src = place.link(`${page}?embed`, inputs);
    const size = { width: "100%", height: "900", loading: "lazy", frameborder: "0" };
    box("link").value = place.link(page, inputs);
    box("slide").value = place.link(`${page}?project`, inputs);
    box("iframe").value = markup(make("iframe", { src, title: document.title, ...size }));
    box("element").value = elementCode(name, inputs);
    showSharing(panel, consent()?.sharing ?? "none");
    drawCode();
  };
}
