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

/**
 * `onward` are the other calculators that the report points to with these inputs.
 * @param {Form} form @param {string} calculator @param {URLSearchParams | null} link
 * @param {import("./pointers.js").Destination[]} onward
 * @returns {Parcel | null}
 */
export function packWithheld(form, calculator, link, onward) {
  // The open study has a store of its own.
  if (!form.withheld.size || form.study) return null;
  const inputs = [...form.withheld].map((name) => [
    name,
    form.text(name),
    form.fileNames.get(name),
  ]);
  const details = {
    occasion: occasion(calculator, link),
    onward: onward
      .filter(({ carried }) => [...form.withheld].every((name) => carried.includes(name)))
      .map((next) => occasion(next.calculator, next.inputs)),
    inputs,
  };
  return { details, files: [...form.files] };
}

/** @param {Form} form @param {string} calculator @param {Parcel | null} parcel */
export function unpackWithheld(form, calculator, parcel) {
  const here = occasion(calculator, place.read());
  if (!parcel || ![parcel.details.occasion, ...(parcel.details.onward ?? [])].includes(here))
    return;
  for (const [name, bytes] of parcel.files) form.files.set(name, bytes);
  for (const [name, text, fileName] of parcel.details.inputs) {
    form.withheld.add(name);
    form.fileNames.set(name, fileName ?? "");
    form.rewrite({ [name]: text });
  }
}
