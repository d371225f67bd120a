import { place, siteAddress } from "../place.js";

/**
 * Inputs that stay out of links would be lost to a reload or a change of language, so they cross
 * in the tab's own storage, from which the next page removes them.
 * @typedef {import("./form.js").Form} Form
 * @typedef {{name: string, text: string, file?: string, fileName?: string}} Kept
 */

const MOST_BYTES = 3_000_000;
const key = () => `pyepi handover ${place.isSingleFile ? "" : siteAddress("")}`;
/** What tells one analysis from another, in either language. @param {string} calculator */
const occasion = (calculator) =>
  `${calculator} ${[...(place.read()?.keys() ?? [])].filter((name) => name !== "typed").sort()}`;

/** @param {Form} form @param {string} name @returns {Kept} */
function kept(form, name) {
  const bytes = form.files.get(name);
  if (!bytes || bytes.length > MOST_BYTES) return { name, text: form.text(name) };
  const file = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return { name, text: "", file, fileName: form.fileNames.get(name) };
}

/** @param {Form} form @param {string} calculator */
export function handOver(form, calculator) {
  if (!form.withheld.size) return;
  const inputs = [...form.withheld].map((name) => kept(form, name));
  try {
    sessionStorage.setItem(key(), JSON.stringify({ occasion: occasion(calculator), inputs }));
  } catch {
    // With no storage or no room, the form asks for the data again.
  }
}

/** @param {string} calculator @returns {Kept[]} */
export function handedOver(calculator) {
  try {
    const stored = JSON.parse(sessionStorage.getItem(key()) ?? "{}");
    sessionStorage.removeItem(key());
    return stored.occasion === occasion(calculator) ? stored.inputs : [];
  } catch {
    return [];
  }
}

/** @param {Form} form @param {Kept[]} inputs */
export function restore(form, inputs) {
  for (const { name, text, file, fileName = "" } of inputs) {
    form.withheld.add(name);
    if (file)
      form.files.set(
        name,
        Uint8Array.from(file, (letter) => letter.charCodeAt(0)),
      );
    form.fileNames.set(name, fileName);
    form.rewrite({ [name]: text });
  }
}
