import { place } from "../place.js";

/**
 * The inputs that stay out of links, as a parcel for the same analysis on the next page.
 * @typedef {import("./form.js").Form} Form
 * @typedef {import("../handover.js").Parcel} Parcel
 */

/**
 * What tells one analysis from another, in either language.
 * @param {string} calculator @param {URLSearchParams | null} link
 */
const occasion = (calculator, link) =>
  `${calculator} ${[...(link?.keys() ?? [])].filter((name) => name !== "typed").sort()}`;

/** @param {Form} form @param {string} calculator @param {URLSearchParams | null} link @returns {Parcel | null} */
export function packWithheld(form, calculator, link) {
  // The open study has a store of its own.
  if (!form.withheld.size || form.study) return null;
  const inputs = [...form.withheld].map((name) => [
    name,
    form.text(name),
    form.fileNames.get(name),
  ]);
  return { details: { occasion: occasion(calculator, link), inputs }, files: [...form.files] };
}

/** @param {Form} form @param {string} calculator @param {Parcel | null} parcel */
export function unpackWithheld(form, calculator, parcel) {
  if (parcel?.details.occasion !== occasion(calculator, place.read())) return;
  for (const [name, bytes] of parcel.files) form.files.set(name, bytes);
  for (const [name, text, fileName] of parcel.details.inputs) {
    form.withheld.add(name);
    form.fileNames.set(name, fileName ?? "");
    form.rewrite({ [name]: text });
  }
}
