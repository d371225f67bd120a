/** In a frame: tells `embed.js` the page's height, and opens links outside the frame. */
export function framed() {
  const tellHeight = () => {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    parent.postMessage({ pyepiHeight: height }, "*");
  };
  new ResizeObserver(tellHeight).observe(document.body);
  addEventListener("click", ({ target }) => {
    if (target instanceof Element) target.closest("a[href]")?.setAttribute("target", "_blank");
  });
}
