/** What the user can do to the open election. */

import { markAddress, pageAddress, save, showLink } from "./address.js";
import { abandonCount, recount } from "./counting.js";
import { beginDraft, currentDraftId } from "./drafts.js";
import { makeElection, seatsOf, withChanges } from "./election.js";
import { getState, setState } from "./store.js";

/** @typedef {import("./election.js").Election} Election */
/** @typedef {import("./store.js").State} State */

const TYPING_PAUSE_MS = 200;

/** @param {Partial<Election>} changes @param {number} pause @param {Partial<State>} [also] */
function change(changes, pause, also) {
  recount({ ...also, election: { ...getState().election, committee: null, ...changes } }, pause);
  save();
}

/** @param {import("./election.js").OptionChanges} changes such as `{seats: 4}` or `{require: ["Ann"]}` */
export const changeOptions = (changes) =>
  change({ options: withChanges(getState().election.options, changes) }, TYPING_PAUSE_MS);

/** @param {import("./election.js").ReadingOptions} reading all of the reading options */
export const changeReading = (reading) => change({ reading }, 0);

/** Show this committee in place of the search's own. @param {string[] | null} committee */
export const showCommittee = (committee) => change({ committee }, 0);

/** @param {string} ballots @param {boolean} isNew whether nothing of the earlier text is left */
export function typeBallots(ballots, isNew) {
  // How other ballots were to be read must not carry over to these.
  const fresh = isNew ? { reading: {}, fileName: "" } : {};
  change({ ballots, ...fresh }, TYPING_PAUSE_MS, { isOwn: true, lesson: null });
}

/** @param {string} view @param {State["voterFilter"]} [voterFilter] */
export function showView(view, voterFilter = {}) {
  setState({ view, voterFilter });
  // Saving now would put an empty election in the place of the one that is opening, or of a damaged link.
  if (getState().phase === "opening" || getState().failure?.kind === "link") return;
  save();
  if (getState().phase === "done") showLink();
}

/** @param {State["voterFilter"]} filter */
export const showVoters = (filter) => showView("voters", filter);

/** @param {number} line */
export const seekLine = (line) => setState({ soughtLine: { line } });

/** Marks the result as outdated while another election is fetched or unzipped. */
export function beginOpening() {
  abandonCount();
  const ticket = { phase: /** @type {const} */ ("opening"), failure: null, best: null, progress: [] };
  setState(ticket);
  /** Whether the user has done nothing else since. */
  return () => getState().phase === "opening" && getState().progress === ticket.progress;
}

/** The open draft, if it is the user's own work and so needs a way back. */
export function draftToKeep() {
  const { isOwn, election, wayBack } = getState();
  return isOwn && election.ballots.length ? currentDraftId() : wayBack;
}

/** @param {import("./drafts.js").Draft} draft @param {string | null} wayBack */
export function present({ election, view, lesson, isOwn }, wayBack) {
  recount({
    election,
    view,
    lesson,
    isOwn,
    wayBack,
    reading: null,
    switches: [],
    settled: null,
    soughtLine: null,
  });
}

/**
 * Open another election. The present one stays among the drafts, and the Back button returns to it.
 * @param {import("./election.js").ElectionParts} parts
 * @param {Partial<Pick<State, "view" | "lesson" | "isOwn">>} [how]
 */
export function openElection(parts, { view = "result", lesson = null, isOwn = true } = {}) {
  const wayBack = draftToKeep();
  const spareSeats = seatsOf(getState().election, getState().reading);
  beginDraft();
  markAddress(pageAddress(), "pushState");
  present({ election: makeElection({ spareSeats, ...parts }), view, lesson, isOwn }, wayBack);
  save();
}
