// Starts Pyodide on the trimmed library that the build made, and adds the rest on demand.

import { address, Download } from "./downloads.js";

/** @import { PyodideAPI } from "pyodide" */
/** @typedef {(what: string, fraction: number) => void} Report */

/** @param {PyodideAPI["FS"]} fileSystem @param {Record<string, Uint8Array>} files */
function unpack(fileSystem, files) {
  const folders = new Set(Object.keys(files).map((path) => path.slice(0, path.lastIndexOf("/"))));
  for (const folder of folders) fileSystem.mkdirTree(`/${folder}`);
  for (const [path, bytes] of Object.entries(files)) {
    fileSystem.writeFile(`/${path}`, bytes, /** @type {object} */ ({ canOwn: true }));
  }
}

/**
 * Pyodide reports no progress for its interpreter, needs the host to know its media type, and waits for ever
 * when it fails. So step in where it hands the download to the browser.
 * @param {Download} download
 * @param {(error: unknown) => void} onFailure
 */
function watchInterpreter(download, onFailure) {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    WebAssembly.instantiateStreaming = instantiate;
    try {
      const stream = await download.stream(RUNTIME.wasm, await source);
      return await instantiate(
        new Response(stream, { headers: { "Content-Type": "application/wasm" } }),
        imports,
      );
    } catch (error) {
      onFailure(error);
      throw error;
    }
  };
}

/** @param {Download} download @returns {Promise<PyodideAPI>} */
export function loadPython(download) {
  return new Promise((resolve, reject) => {
    watchInterpreter(download, reject);
    const packs = Promise.all(RUNTIME.packs.map((pack) => download.pack(pack)));
    const glue = import(address(RUNTIME.glue));
    Promise.all([packs, glue]).catch(reject);
    import(address(RUNTIME.loader))
      .then(({ loadPyodide }) =>
        loadPyodide({
          indexURL: new URL(".", address(RUNTIME.wasm)).href,
          packageBaseUrl: new URL(".", address(RUNTIME.wasm)).href,
          lockFileContents: { info: RUNTIME.lockInfo, packages: {} },
          // The standard library comes in the packs.
          stdLibURL: address(RUNTIME.emptyZip),
          env: { PYTHONDONTWRITEBYTECODE: "1" },
          createPyodideModule: async (/** @type {object} */ settings) => (await glue).default(settings),
          fsInit: async (/** @type {PyodideAPI["FS"]} */ fileSystem) => {
            for (const files of await packs) unpack(fileSystem, files);
          },
        }),
      )
      .then(resolve, reject);
  });
}

/** Installs the on-demand packages, each once and one at a time. */
export class Packages {
  /** @type {Set<string>} */
  #installed = new Set();
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #python;
  #onInstalled;

  /** @param {PyodideAPI} python @param {(name: string) => void} onInstalled */
  constructor(python, onInstalled) {
    this.#python = python;
    this.#onInstalled = onInstalled;
  }

  /** @param {string} name */
  has(name) {
    return this.#installed.has(name);
  }

  /** @param {string} name @param {Report} report */
  install(name, report) {
    const done = this.#queue.then(() => this.#install(name, report));
    this.#queue = done.catch(() => {});
    return done;
  }

  /** @param {string} name @param {Report} report */
  async #install(name, report) {
    const { title, needs } = RUNTIME.onDemand[name];
    const missing = [...needs, name].filter((each) => !this.has(each));
    const packs = missing.map((each) => RUNTIME.onDemand[each].pack);
    const wheels = missing.flatMap((each) => RUNTIME.onDemand[each].wheels);
    const download = new Download([...packs, ...wheels], (fraction) => report(title, fraction));
    const [unzipped, downloaded] = await Promise.all([
      Promise.all(packs.map((pack) => download.pack(pack))),
      Promise.all(wheels.map((wheel) => download.bytes(wheel))),
    ]);
    for (const files of unzipped) unpack(this.#python.FS, files);
    this.#python.runPython("import importlib; importlib.invalidate_caches()");
    for (const [index, wheel] of wheels.entries()) {
      const path = `/tmp/${wheel.path.split("/").pop()}`;
      this.#python.FS.writeFile(path, downloaded[index]);
      await this.#python.pyimport("micropip").install.callKwargs(`emfs:${path}`, { deps: false });
    }
    for (const each of missing) {
      this.#installed.add(each);
      this.#onInstalled(each);
    }
    download.keep();
  }
}
