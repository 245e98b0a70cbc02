// Runs one function of tasks.py in stock Pyodide. Reads { task, input, mounts } and prints the result as JSON.

import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const { task, input, mounts } = JSON.parse(readFileSync(0, "utf8"));
const python = await loadPyodide({
  env: { PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0" },
  stdout: console.error,
});
for (const [inside, outside] of Object.entries(mounts)) python.mountNodeFS(inside, outside);
python.runPython("import importlib; importlib.invalidate_caches()");
python.runPython(readFileSync(new URL("tasks.py", import.meta.url), "utf8"));
const result = await python.globals.get(task)(python.toPy(input));
console.log(JSON.stringify(result?.toJs({ dict_converter: Object.fromEntries }) ?? null));
