import { isEmbedded } from "../place.js";

const TALLEST_FIELD = 320;

/**
 * Holds a panel at the foot of what can be seen, above any keyboard, and off the box being typed in.
 * A frame may be taller than the screen, so there the panel goes under that box's field instead.
 * @param {HTMLElement} panel
 * @param {AbortSignal} signal
 * @returns {() => void} to call when the panel changes
 */
export function keepInView(panel, signal) {
  /** @type {Element | null} */
  let typedIn = null;
  let isDue = false;

  function inFrame() {
    const field = typedIn?.closest(".field")?.getBoundingClientRect();
    if (field && field.height <= TALLEST_FIELD) return field.bottom;
    if (typedIn) return typedIn.getBoundingClientRect().bottom;
    return panel.parentElement?.getBoundingClientRect().top ?? 0;
  }

  function position() {
    isDue = false;
    const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
    const [highest, lowest] = [offsetTop, offsetTop + height - panel.offsetHeight];
    const box = typedIn?.getBoundingClientRect();
    const wouldCover = box && box.bottom > lowest && box.top < offsetTop + height;
    const top = isEmbedded() ? Math.min(inFrame(), lowest) : wouldCover ? highest : lowest;
    panel.style.top = `${Math.max(top, highest)}px`;
    panel.style.bottom = "auto";
  }

  const reposition = () => {
    if (panel.hidden || isDue) return;
    isDue = true;
    requestAnimationFrame(position);
  };
  const notice = (/** @type {Event} */ { target }) => {
    if (!(target instanceof Element) || !target.matches("input, textarea, select")) return;
    typedIn = target;
    reposition();
  };
  addEventListener("focusin", notice, { signal });
  for (const source of [window, visualViewport]) {
    source?.addEventListener("resize", reposition, { signal });
    source?.addEventListener("scroll", reposition, { signal, capture: true });
  }
  return reposition;
}
