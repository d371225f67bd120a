// Runs a Python script in Pyodide at build time: node run-python.mjs TOOLS FOLDER SCRIPT
// The script sees FOLDER as /job.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [tools, folder, script] = process.argv.slice(2);
const { loadPyodide } = await import(
  pathToFileURL(join(tools, "node_modules", "pyodide", "pyodide.mjs")).href
);
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/job", folder);
await pyodide.runPythonAsync(readFileSync(script, "utf8"));
