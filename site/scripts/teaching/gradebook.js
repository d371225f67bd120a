// The gradebook page. Python sorts and marks the files; this script gathers them.
import { all, focusableScrolling, onAction, one, showOnly } from "../dom.js";
import { decoded } from "../letters.js";
import { download, fileName } from "../saving.js";
import { readUpTo } from "../widgets/receiving-files.js";
import { latestOnly } from "../workbench/asking.js";
import { draft } from "./draft.js";

const MOST_BYTES = 50_000_000;
const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/**
 * What was given, which outlasts a visit to another page. Nothing of it is stored.
 * @typedef {{kind: string, content: Uint8Array, name?: string}} GivenHomework
 * @type {{homework: GivenHomework | null, files: [string, Uint8Array][]}}
 */
const given = { homework: null, files: [] };

/** @param {string} kind @param {string} text */
const fromText = (kind, text) => ({ kind, content: new TextEncoder().encode(text) });

function homeworkInUse() {
  const source = draft.read();
  return (
    given.homework ?? (source.exercises.length ? fromText("draft", JSON.stringify(source)) : null)
  );
}

/** @param {FileSystemEntry} entry @returns {Promise<File[]>} those of a folder, at any depth */
async function filesIn(entry) {
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    const unread = new File([], entry.name);
    return new Promise((resolve) =>
      file.file(
        (read) => resolve([read]),
        () => resolve([unread]),
      ),
    );
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const found = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (!batch.length) return found;
    for (const each of batch) if (!each.name.startsWith(".")) found.push(...(await filesIn(each)));
  }
}

/** @param {DataTransfer} dropped */
async function droppedFiles(dropped) {
  const entries = [...dropped.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...dropped.files];
  return (await Promise.all(entries.map(filesIn))).flat();
}

/**
 * @param {HTMLElement} page @param {AbortSignal} signal
 * @param {import("../workbench/asking.js").Shared} shared
 */
export function gradebook(page, signal, { python, showStatus }) {
  const [results, meter] = [one(page, "[data-gradebook]"), one(page, ".marking")];
  /** @type {HTMLInputElement} */
  const linkBox = one(page, "[name=link]");
  const nextTurn = latestOnly(signal);
  let marked = { title: "", csv: "", xlsx: "" };

  /** @param {{words: string, share: number}} progress */
  function showProgress({ words, share }) {
    meter.hidden = false;
    /** @type {HTMLProgressElement} */ (one(meter, "progress")).value = share;
    one(meter, "span").textContent = words;
  }

  /** @param {{title?: string, refusal?: string, html?: string}} reply */
  function show({ title, refusal, html }) {
    one(page, "[data-title]").hidden = !title;
    one(page, "[data-title] bdi").textContent = title ?? "";
    one(page, "#refusal").textContent = refusal ?? "";
    one(page, "[data-waiting]").hidden = Boolean(title) || !given.files.length;
    results.innerHTML = html ?? "";
    focusableScrolling(results);
  }

  async function mark() {
    const [turn, homework] = [nextTurn(), homeworkInUse()];
    showOnly(page, "origin", homework?.kind ?? "none");
    one(page, "[data-origin=file] bdi").textContent = given.homework?.name ?? "";
    one(page, "[data-action=use-draft]").hidden = !(
      given.homework && draft.read().exercises.length
    );
    one(page, "[data-action=clear]").hidden = !given.files.length;
    // Marks from other files must not be downloaded meanwhile.
    results.replaceChildren();
    page.setAttribute("aria-busy", "true");
    const names = given.files.map(([name]) => name);
    /** @type {[string, Uint8Array][]} */
    const files = given.files.map(([, content], place) => [String(place), content]);
    const job = homework && {
      pack: ["homework", "teaching"],
      entry: "gradebook.mark_files",
      request: { lang: document.documentElement.lang, kind: homework.kind, names },
      files: files.concat([["homework", homework.content]]),
    };
    const options = { signal: turn, onEarly: showProgress };
    const reply = job ? await python.call(job, options).catch(() => null) : {};
    if (turn.aborted) return;
    page.removeAttribute("aria-busy");
    meter.hidden = true;
    if (!reply) return;
    marked = reply;
    show(reply);
    one(page, "[data-announcement]").textContent = (names.length && reply.words) || "";
  }

  /** A homework's own file may come among the class's. @param {File[]} files */
  async function receive(files, areHomework = false) {
    page.setAttribute("aria-busy", "true");
    for (const file of files) {
      const content = (await readUpTo(file, MOST_BYTES)) ?? new Uint8Array();
      if (areHomework || /\.toml$/i.test(file.name)) {
        given.homework = { kind: "file", content, name: file.name };
        linkBox.value = "";
      } else given.files.push([file.name, content]);
    }
    mark();
  }

  /** @param {string} extension @param {Blob} content */
  function save(extension, content) {
    download(`${fileName(`${marked.title} ${page.dataset.fileName}`)}.${extension}`, content);
  }

  for (const chooser of /** @type {HTMLInputElement[]} */ (all(page, "[type=file]"))) {
    chooser.addEventListener("change", () => {
      receive([...(chooser.files ?? [])], chooser.name === "homework");
      chooser.value = "";
    });
  }
  linkBox.addEventListener("input", () => {
    given.homework = linkBox.value.trim() ? fromText("link", linkBox.value) : null;
    mark();
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    const follow = (/** @type {DragEvent} */ event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      page.classList.toggle("receiving", type === "dragover");
      if (type === "drop") droppedFiles(event.dataTransfer).then(receive);
    };
    // A file dropped beside the box would otherwise replace the page, and all that it holds.
    document.addEventListener(type, follow, { signal });
  }
  onAction(page, {
    choose: (button) => one(page, `[name=${button.getAttribute("value")}]`).click(),
    "use-draft"() {
      given.homework = null;
      linkBox.value = "";
      one(page, "[value=homework]").focus();
      mark();
    },
    clear() {
      given.files = [];
      one(page, "[value=hand_ins]").focus();
      mark();
    },
    csv: () => save("csv", new Blob([marked.csv], { type: "text/csv" })),
    xlsx: () => save("xlsx", new Blob([decoded(marked.xlsx)], { type: WORKBOOK })),
  });
  showStatus(page, python, { retry: mark, signal });
  if (given.homework?.kind === "link")
    linkBox.value = new TextDecoder().decode(given.homework.content);
  mark();
}
