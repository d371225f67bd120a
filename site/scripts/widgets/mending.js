/**
 * Drops the picks that the user's last change has made void, such as the reference of a predictor
 * that is now unticked. What a link gets wrong is not mended, so that Python can say what it is.
 * @param {import("../calculator/form.js").Form} form
 */
export function mendPicks(form) {
  let isDue = false;

  form.element.addEventListener("input", ({ target }) => {
    const isPick = target instanceof Element && target.closest("[data-picks]:not(.settings)");
    if (isPick) isDue = true;
  });

  return {
    afterNextReading() {
      isDue = true;
    },
    /** @param {import("../calculator/form.js").Echo} echo */
    apply(echo) {
      const mended = Object.entries(echo)
        .filter(([name, offer]) => typeof offer?.mended === "string" && form.controls(name).length)
        .map(([name, offer]) => [name, offer.mended]);
      // The page first finishes with the reply that brought this echo.
      if (isDue && mended.length) queueMicrotask(() => form.edit(Object.fromEntries(mended)));
      isDue = false;
    },
  };
}
