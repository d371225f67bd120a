// Runs a Python script in Pyodide at build time: node run-python.mjs TOOLS FOLDER SCRIPT
// The script sees FOLDER as /job, and Python starts with /job/lib on its path.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [tools, folder, script] = process.argv.slice(2);
const { loadPyodide } = await import(
  pathToFileURL(join(tools, "node_modules", "pyodide", "pyodide.mjs")).href
);
const pyodide = await loadPyodide({
  env: { PYTHONPATH: "/job/lib" },
  fsInit(FS) {
    FS.mkdir("/job");
    FS.mount(FS.filesystems.NODEFS, { root: folder }, "/job");
  },
});
try {
  // A script that needs the event loop ends with a coroutine.
  await pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  // Uncaught, Python's traceback would be lost behind a line of Pyodide's minified source.
  console.error(error.message);
  process.exit(1);
}
