import build from "pyepi:build";
import { make, one } from "../dom.js";
import { siteAddress } from "../place.js";

const ASKED = "project";

/** How the projection view is fetched. The single file, which carries it, replaces `load`. */
export const lectures = {
  /** @returns {Promise<typeof import("../lecture/index.js").lecture>} */
  async load() {
    const href = siteAddress(build.lecture.style);
    const styled = new Promise((onload, onerror) => {
      const sheet = make("link", { rel: "stylesheet", href });
      document.body.append(Object.assign(sheet, { onload, onerror }));
    });
    const [script] = await Promise.all([import(siteAddress(build.lecture.script)), styled]);
    return script.lecture;
  },
};

/** The class hides the page's own answer, and the address opens the view again. @param {boolean} isOn */
function mark(isOn) {
  document.documentElement.classList.toggle("projecting", isOn);
  const address = new URL(location.href);
  const others = address.search.split(/[?&]/).filter((part) => part.split("=")[0] !== ASKED);
  address.search = [...others, isOn && ASKED].filter(Boolean).join("&");
  try {
    history.replaceState(history.state, "", address);
  } catch {
    // Sandboxes refuse, and the view works all the same.
  }
}

/** Opens the projection view from its button, or from `?project`. @param {import("../lecture/index.js").Host} host */
export function offerLecture(host) {
  const { page, signal } = host;
  const button = one(page, "[data-action=lecture]");
  let isOpen = false;

  function left() {
    isOpen = false;
    if (signal.aborted) return document.documentElement.classList.remove("projecting");
    mark(false);
    button.focus();
  }

  async function open() {
    if (isOpen) return;
    isOpen = true;
    mark(true);
    const lecture = await lectures.load().catch(() => null);
    one(page, "[data-unprojected]").hidden = Boolean(lecture);
    if (lecture && !signal.aborted) lecture(host, left);
    else left();
  }

  button.addEventListener("click", open);
  if (new URLSearchParams(location.search).has(ASKED)) open();
  else document.documentElement.classList.remove("projecting");
}
