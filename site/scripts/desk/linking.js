import { project } from "../calculator/projection.js";
import { onAction, one, showOnly } from "../dom.js";
import { place } from "../place.js";
import { copy } from "../saving.js";

/** Chat and mail programs start to cut or refuse a link at about this length. */
const LONGEST_IN_A_MESSAGE = 2000;
/** Past this, a code has over 100 squares a side. */
const LONGEST_EASILY_SCANNED = 900;
const THIS_COMPUTER = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** The homework's link, and its QR code. @param {import("./desk.js").Desk} desk */
export function linking(desk) {
  const card = one(desk.page, "[data-linking]");
  if (place.isSingleFile) return showOnly(card, "link", "none");
  const made = one(card, "[data-link=made]");
  /** @type {HTMLTextAreaElement} */
  const box = one(card, "textarea");
  /** @type {HTMLImageElement} */
  const picture = one(made, "img");
  const { href } = /** @type {HTMLAnchorElement} */ (one(card, "[data-to-homework]"));
  let drawing = new AbortController();

  /** @param {string} link */
  async function drawCode(link) {
    drawing = new AbortController();
    showOnly(card, "qr", "waiting");
    const image = await desk.ask("sharing.qr_code", { link }, { signal: drawing.signal });
    if (image) picture.src = image;
    const legibility = link.length > LONGEST_EASILY_SCANNED ? "dense" : "drawn";
    showOnly(card, "qr", image ? legibility : "too-long");
  }

  // An outdated link keeps its place until the new one comes, but cannot be copied.
  desk.on("change", () => {
    drawing.abort();
    made.inert = true;
    if (!desk.source.exercises.length) showOnly(card, "link", "empty");
    else if (!one(card, "[data-link=empty]").hidden) showOnly(card, "link", "waiting");
  });

  desk.on("review", () => {
    const { link } = desk.review;
    box.value = link ? `${href}#h=${link}` : "";
    made.inert = false;
    if (desk.source.exercises.length) showOnly(card, "link", link ? "made" : "faulty");
    one(card, "[data-long]").hidden = box.value.length <= LONGEST_IN_A_MESSAGE;
    if (link) drawCode(box.value);
  });

  one(card, "[data-local]").hidden = !THIS_COMPUTER.test(location.hostname);
  box.addEventListener("focus", () => box.select());
  onAction(card, {
    "copy-link": (button) => copy(box.value, button),
    project: (button) => project(one(card, "dialog"), picture.src, button),
  });
}
