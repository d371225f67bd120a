const PIECE = 8192;

/** Bytes as a text that the tab's storage can hold. @param {Uint8Array} bytes */
export function asLetters(bytes) {
  let letters = "";
  for (let at = 0; at < bytes.length; at += PIECE)
    letters += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return letters;
}

/** @param {string} letters */
export function asBytes(letters) {
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

/** Python's replies are JSON, so it sends a file in base 64. @param {string} text */
export const decoded = (text) => asBytes(atob(text));
