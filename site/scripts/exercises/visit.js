/**
 * One object for the whole document, so that where storage is refused a link loses nothing. The
 * exercises and the revision pages have a bundle each, so a module's variable would not do.
 * @template T @param {string} name @param {() => T} make @returns {T}
 */
export function forTheVisit(name, make) {
  const key = Symbol.for(`pyepi.${name}`);
  if (!Reflect.has(globalThis, key)) Reflect.set(globalThis, key, make());
  return Reflect.get(globalThis, key);
}
