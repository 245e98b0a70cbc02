import { showView } from "../state/actions.js";
import { DialogButton } from "../ui/DialogButton.jsx";
import { VIEWS, viewOf } from "../views/index.js";

const loadExamples = () => import("./Examples.jsx");
const loadDrafts = () => import("./Drafts.jsx");
const loadShare = () => import("../sharing/Share.jsx");

/** @param {{state: import("../state/store.js").State}} props */
export function Header({ state }) {
  const isAway = viewOf(state.view).standsAlone;
  return (
    <header class="masthead">
      <div class="brand">
        <svg viewBox="0 0 32 32" aria-hidden="true">
          <circle cx="16" cy="9" r="7" fill="var(--series-0)" />
          <circle cx="8" cy="23" r="7" fill="var(--series-1)" />
          <circle cx="24" cy="23" r="7" fill="var(--series-2)" />
        </svg>
        <h1>Fullrep</h1>
        <p class="muted">Elect a committee from rankings, and see who represents whom.</p>
      </div>
      <nav class="masthead-actions" aria-label="Main">
        <DialogButton class="quiet" title="Examples" load={loadExamples} />
        <DialogButton class="quiet" title="Drafts" load={loadDrafts} />
        {VIEWS.filter(({ id, standsAlone }) => standsAlone && id !== state.view).map(({ id, title }) => (
          <button type="button" class="quiet" key={id} onClick={() => showView(id)}>
            {title}
          </button>
        ))}
        {isAway ? (
          <button type="button" class="primary" onClick={() => showView("result")}>
            Back to the election
          </button>
        ) : (
          <DialogButton class="primary" title="Share" load={loadShare} />
        )}
      </nav>
    </header>
  );
}
