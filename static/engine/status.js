// What the engine is doing, for whoever shows it.

/**
 * @typedef {object} EngineStatus
 * @property {"idle" | "loading" | "ready" | "failed"} phase
 * @property {string} what What is being loaded.
 * @property {number} fraction How much of it has arrived, from 0 to 1.
 * @property {string} message Why the engine failed.
 */

/** @type {EngineStatus} */
const IDLE = { phase: "idle", what: "", fraction: 0, message: "" };
let status = IDLE;
/** @type {Set<(status: EngineStatus) => void>} */
const watchers = new Set();

export function engineStatus() {
  return status;
}

/**
 * Call `watcher` now and at every change. Returns the function that stops it.
 * @param {(status: EngineStatus) => void} watcher
 */
export function watchEngine(watcher) {
  watchers.add(watcher);
  watcher(status);
  return () => void watchers.delete(watcher);
}

/** @param {Partial<EngineStatus>} next */
export function setStatus(next) {
  status = { ...IDLE, ...next };
  for (const watcher of [...watchers]) watcher(status);
}
