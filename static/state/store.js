/** The one state of the page. Components read it with `useStore`, and actions.js changes it. */

import { useLayoutEffect, useState } from "preact/hooks";
import { makeElection } from "./election.js";

/**
 * @typedef {import("./events.js").Reading} Reading
 * @typedef {import("./events.js").Result} Result
 * @typedef {{message: string, kind: string, line?: number | null}} Failure
 *
 * @typedef {object} Shown a result with the input it belongs to; every view gets these props
 * @property {import("./election.js").Request} request
 * @property {Reading} reading
 * @property {Result} result
 *
 * @typedef {object} State
 * @property {import("./election.js").Election} election
 * @property {string} view an id from the table of views
 * @property {boolean} isOwn whether the ballots are the user's own work, and so worth listing as a draft
 * @property {string | null} wayBack the draft that the open election took the place of
 * @property {"opening" | "reading" | "searching" | "done" | "error"} phase
 * @property {Failure | null} failure
 * @property {Reading | null} reading the latest, kept while newer text is read
 * @property {import("./events.js").Switch[]} switches
 * @property {string} fileText what Python made of ballots that are bytes
 * @property {Shown | null} best the best so far for the present input
 * @property {Shown | null} settled the last finished result, perhaps of earlier input
 * @property {import("./events.js").Progress[]} progress
 * @property {boolean} wasStopped
 * @property {{line: number} | null} soughtLine a line that the text area should move to
 * @property {{takesFocus: boolean} | null} soughtOutput a new one brings the top of the output into sight
 * @property {{member?: string, unranked?: boolean}} voterFilter whom the view of the voters opens with
 * @property {boolean} cannotSave
 */

/** @type {State} */
let state = {
  election: makeElection({}),
  view: "result",
  isOwn: false,
  wayBack: null,
  phase: "opening",
  failure: null,
  reading: null,
  switches: [],
  fileText: "",
  best: null,
  settled: null,
  progress: [],
  wasStopped: false,
  soughtLine: null,
  soughtOutput: null,
  voterFilter: {},
  cannotSave: false,
};

/** @type {Set<(state: State) => void>} */
const listeners = new Set();

export const getState = () => state;

/** @param {Partial<State>} changes */
export function setState(changes) {
  state = { ...state, ...changes };
  for (const listener of listeners) listener(state);
}

export function useStore() {
  const [, setSeen] = useState(state);
  useLayoutEffect(() => {
    listeners.add(setSeen);
    setSeen(state);
    return () => listeners.delete(setSeen);
  }, []);
  return state;
}
