import { all } from "../dom.js";

const PNG_SCALE = 4;
const MARGIN = 12;
const PAINT = [
  "fill",
  "fill-opacity",
  "font-size",
  "font-weight",
  "opacity",
  "paint-order",
  "stroke",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "stroke-opacity",
  "stroke-width",
];

/** A plot that carries its own colours, those of paper. @param {SVGSVGElement} plot */
export function asSvg(plot) {
  const copy = /** @type {SVGSVGElement} */ (plot.cloneNode(true));
  const originals = all(plot, "*");
  plot.classList.add("on-paper");
  all(copy, "*").forEach((element, at) => {
    const style = getComputedStyle(originals[at]);
    for (const name of PAINT) element.setAttribute(name, style.getPropertyValue(name));
  });
  plot.classList.remove("on-paper");
  const width = plot.viewBox.baseVal.width + 2 * MARGIN;
  const height = plot.viewBox.baseVal.height + 2 * MARGIN;
  const paper = document.createElementNS(plot.namespaceURI, "path");
  paper.setAttribute("d", `M${-MARGIN} ${-MARGIN}h${width}v${height}h${-width}z`);
  paper.setAttribute("fill", "#fff");
  copy.prepend(paper);
  copy.setAttribute("viewBox", `${-MARGIN} ${-MARGIN} ${width} ${height}`);
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  copy.setAttribute("font-family", "Helvetica, Arial, sans-serif");
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" });
}

/** @param {SVGSVGElement} plot @returns {Promise<Blob>} */
export async function asPng(plot) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(await asSvg(plot).text())}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.width * PNG_SCALE;
  canvas.height = image.height * PNG_SCALE;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob((png) => resolve(png ?? new Blob())));
}
