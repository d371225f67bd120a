/**
 * @typedef {typeof import("../own-script.js").SHARED} Shared
 * @typedef {import("../study/record.js").Study} Study
 * @typedef {import("../python/client.js").Options & {study?: Study | null}} Options
 *
 * Calls a function of a module of `pyepi._browser` on a study, the open one unless told otherwise.
 * It gives null if Python failed, which the status panel says, or if the answer is not wanted.
 * @typedef {(entry: string, request?: object, options?: Options) => Promise<any>} Ask
 */

/** @param {Shared} shared @param {AbortSignal} whilePageLasts @returns {Ask} */
export function asking({ forPython, openStudy, python }, whilePageLasts, module = "workbench") {
  return async (entry, request = {}, { study = openStudy.current, ...options } = {}) => {
    const { files = [], ...given } = study ? forPython(study) : {};
    const job = {
      pack: module,
      entry: `${module}.${entry}`,
      request: { ...request, ...given, lang: document.documentElement.lang },
      files,
    };
    const reply = await python.call(job, options).catch(() => null);
    return whilePageLasts.aborted || options.signal?.aborted ? null : reply;
  };
}

/** Gives each call a signal that aborts when the next is made. @param {AbortSignal} whilePageLasts */
export function latestOnly(whilePageLasts) {
  let last = new AbortController();
  whilePageLasts.addEventListener("abort", () => last.abort());
  return () => {
    last.abort();
    last = new AbortController();
    return last.signal;
  };
}
