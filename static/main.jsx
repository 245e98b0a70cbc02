import { render } from "preact";
import { App } from "./app/App.jsx";
import { start } from "./engine/index.js";
import { hasUnsavedDraft } from "./state/drafts.js";
import { openAddress } from "./state/opening.js";
import { getState } from "./state/store.js";
import "./main.css";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));

function route() {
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
