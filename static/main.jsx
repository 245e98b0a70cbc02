import { render } from "preact";
import { App } from "./app/App.jsx";
import { start } from "./engine/index.js";
import { abandonCount } from "./state/counting.js";
import { hasUnsavedDraft } from "./state/drafts.js";
import { openAddress } from "./state/opening.js";
import { getState } from "./state/store.js";
import { Lazy } from "./ui/Lazy.jsx";
import "./main.css";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));
const loadVotePage = () => import("./collect/VotePage.jsx");

function route() {
  // A voter only orders the candidates: that needs no Python, and must not touch a draft.
  if (location.hash.startsWith("#vote=")) {
    abandonCount();
    render(<Lazy key={location.hash} load={loadVotePage} hash={location.hash} />, root);
    return;
  }
  start();
  openAddress();
  render(<App />, root);
}

addEventListener("popstate", route);
addEventListener("beforeunload", (event) => {
  const { cannotSave, isOwn } = getState();
  if (isOwn && (cannotSave || hasUnsavedDraft())) event.preventDefault();
});
route();
