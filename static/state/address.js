/** The address bar. Its fragment holds the link, and its history entry names the draft. */

import { currentDraftId, saveDraft } from "./drafts.js";
import { seatsOf } from "./election.js";
import { writeFragment } from "./links.js";
import { getState, setState } from "./store.js";

export const pageAddress = () => location.href.replace(/#.*/s, "");

/** @param {string} address @param {"pushState" | "replaceState"} [how] */
export function markAddress(address, how = "replaceState") {
  try {
    history[how]({ draft: currentDraftId() }, "", address);
  } catch {
    // Browsers limit how often the address may change. The next result sets it again.
  }
}

/** The election as others should get it. Another search might find another committee, so an unproven one goes along. */
export function sharedElection() {
  const { election, reading, best } = getState();
  if (!best) return { ...election, options: { ...election.options, seats: seatsOf(election, reading) } };
  const { optimal, cut_off, is_given, committee } = best.result;
  const isRepeatable = optimal && !cut_off && !is_given;
  return { ...election, options: best.request.options, committee: isRepeatable ? null : committee };
}

/** Keep the open election as a draft, which a reload then opens. */
export function save() {
  const state = getState();
  const note = (/** @type {boolean} */ cannotSave) => {
    if (cannotSave !== getState().cannotSave) setState({ cannotSave });
  };
  const { committee } = state.phase === "done" ? sharedElection() : state.election;
  const title = state.best?.reading.title;
  saveDraft({ ...state, title, election: { ...state.election, committee } }).then(
    () => note(false),
    () => note(true),
  );
  if (history.state?.draft !== currentDraftId()) markAddress(location.href);
}

/** @param {AbortSignal} [signal] */
export async function showLink(signal) {
  const { election, view } = getState();
  const fragment = await writeFragment(sharedElection(), view);
  if (signal?.aborted || getState().election !== election || getState().phase === "opening") return;
  if (getState().view !== view) return showLink(signal);
  markAddress(pageAddress() + (fragment ?? ""));
}
