import { openDraft } from "../state/opening.js";
import { setState } from "../state/store.js";

/** @param {{state: import("../state/store.js").State}} props */
export function DraftNotices({ state: { wayBack, cannotSave, isOwn } }) {
  return (
    <>
      {wayBack && (
        <div class="notice way-back screen-only">
          <span>
            Your earlier ballots are kept under Drafts.{" "}
            <button type="button" class="link" onClick={() => openDraft(wayBack)}>
              Bring them back
            </button>
          </span>
          <button type="button" class="link" onClick={() => setState({ wayBack: null })}>
            Dismiss
          </button>
        </div>
      )}
      {cannotSave && isOwn && (
        <p class="notice warn screen-only" role="alert">
          This browser does not let the page keep a draft. Use Share to keep your work as a link or a file.
        </p>
      )}
    </>
  );
}
