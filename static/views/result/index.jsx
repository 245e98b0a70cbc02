import { Waiting } from "../../app/Waiting.jsx";
import { DialogButton } from "../../ui/DialogButton.jsx";
import { counted, number } from "../../ui/format.js";
import { MemberCard } from "./MemberCard.jsx";
import { Method } from "./Method.jsx";
import { Splits, Unranked } from "./notes.jsx";
import { SearchStatus } from "./SearchStatus.jsx";
import { Ties } from "./Ties.jsx";
import "./result.css";

const loadExport = () => import("../../sharing/Export.jsx");

/** @param {{state: import("../../state/store.js").State, isShown: boolean}} props */
export function ResultView({ state, isShown }) {
  const { best, settled, phase } = state;
  // The earlier result stays in sight, set aside, so that the page does not jump at every key.
  const shown = best ?? settled;
  if (!shown) return isShown ? <Waiting state={state} /> : null;
  const { result, reading } = shown;
  const isDone = phase === "done";
  return (
    <>
      {!best && isShown && <Waiting state={state} />}
      <div class={best ? "stack" : "stack outdated"} inert={!best}>
        <div class="stack tight">
          {reading.title && <p class="muted">{reading.title}</p>}
          <h2 class="headline">{result.headline}</h2>
          <div class="row">
            <span class={result.optimal ? "badge good" : "badge"}>{result.verdict}</span>
            <span class="hint">
              Satisfaction: <strong>{number(result.satisfaction)}</strong> of an ideal{" "}
              {counted(result.ideal, "point")}.
            </span>
            {result.optimal && <Ties shown={shown} isDone={isDone} />}
          </div>
          {isShown && <SearchStatus state={state} result={result} />}
          <Unranked result={result} />
        </div>
        <ul class="plain-list member-cards">
          {result.groups.map((group, index) => (
            <MemberCard
              key={group.member}
              group={group}
              index={index}
              result={result}
              isCurrent={best !== null}
            />
          ))}
        </ul>
        <Splits result={result} />
        <div class="result-footer screen-only">
          <details>
            <summary>How this was counted</summary>
            <Method {...shown} />
          </details>
          <fieldset class="row" disabled={!isDone}>
            <DialogButton title="Export" load={loadExport} {...shown} />
            <button type="button" onClick={() => print()}>
              Print
            </button>
          </fieldset>
        </div>
      </div>
    </>
  );
}
