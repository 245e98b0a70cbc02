/** How the ballots were read: a line and its warnings under the text, and a panel with a preview and switches. */

import { changeReading, seekLine } from "../state/actions.js";
import { Checkbox, Select } from "../ui/fields.jsx";
import { number } from "../ui/format.js";
import { Ranking } from "../ui/Ranking.jsx";

/** @typedef {import("../state/store.js").State} State */
/** @typedef {import("../state/election.js").Election} Election */

const SWITCH_LABELS = {
  encoding: "Encoding",
  sheet: "Sheet",
  question: "Question",
  layout: "Layout",
  direction: "Direction",
};
const LINES_OFFERED = 3;

/** @param {{warning: import("../state/events.js").Warning, election: Election}} props */
function Warning({ warning: { kind, message, lines, merge: pair }, election }) {
  const { reading } = election;
  const merges = reading.merge ?? [];
  return (
    <li class="notice warn stack tight">
      <p>{message}</p>
      <div class="row">
        {pair && (
          <button type="button" onClick={() => changeReading({ ...reading, merge: [...merges, pair] })}>
            Merge “{pair[0]}” into “{pair[1]}”
          </button>
        )}
        {kind === "blank" && !reading.keep_blank && (
          <button type="button" onClick={() => changeReading({ ...reading, keep_blank: true })}>
            Place them too
          </button>
        )}
        {lines.slice(0, LINES_OFFERED).map((line) => (
          <button type="button" class="link" key={line} onClick={() => seekLine(line)}>
            Go to line {number(line)}
          </button>
        ))}
      </div>
    </li>
  );
}

/** @param {{state: State}} props */
export function ReadingLine({ state: { reading, election, phase } }) {
  const failed = election.ballots.length ? "Not read yet." : "No ballots yet.";
  const unread = phase === "error" ? failed : "Reading…";
  return (
    <p class="hint" id="reading-line">
      {election.fileName && `${election.fileName}: `}
      {reading?.description ?? unread}
    </p>
  );
}

/** @param {{state: State}} props */
export function Warnings({ state: { reading, election } }) {
  const merges = election.reading.merge ?? [];
  /** @param {string[]} pair */
  const unmerge = (pair) =>
    changeReading({ ...election.reading, merge: merges.filter((other) => other !== pair) });
  return (
    <>
      {merges.map((pair) => (
        <p class="hint" key={pair[0]}>
          “{pair[0]}” is counted as “{pair[1]}”.{" "}
          <button type="button" class="link" onClick={() => unmerge(pair)}>
            Undo
          </button>
        </p>
      ))}
      {reading && reading.warnings.length > 0 && (
        <ul class="plain-list stack tight" aria-label="Warnings">
          {reading.warnings.map((warning) => (
            <Warning key={warning.message} warning={warning} election={election} />
          ))}
        </ul>
      )}
    </>
  );
}

/** @param {{election: Election, switches: import("../state/events.js").Switch[]}} props */
export function Switches({ election: { reading }, switches }) {
  /** Each switch depends on those before it, which start afresh. @param {string} option @param {string} value */
  function choose(option, value) {
    const order = Object.keys(SWITCH_LABELS);
    const later = order.slice(order.indexOf(option) + 1).map((name) => [name, ""]);
    changeReading({ ...reading, ...Object.fromEntries(later), [option]: value });
  }
  return switches.map(({ option, value, choices }) => (
    <Select
      key={option}
      label={SWITCH_LABELS[option]}
      value={reading[option] || value}
      choices={value || reading[option] ? choices : [["", "Choose…"], ...choices]}
      onChange={(chosen) => choose(option, chosen)}
    />
  ));
}

/** @param {{state: State}} props */
export function ReadingPanel({ state: { reading, election, switches, failure } }) {
  const chosen = election.reading;
  const isChanged = Object.values(chosen).some((value) => (Array.isArray(value) ? value.length : value));
  // The error itself offers a choice of question or sheet.
  const offered = switches.filter(
    ({ option }) => reading || !failure || (option !== "question" && option !== "sheet"),
  );
  if (!reading && !offered.length && !isChanged) return null;
  return (
    <section class="card stack tight reading-panel" aria-labelledby="reading-title">
      <h2 class="panel-title" id="reading-title">
        How it was read
      </h2>
      {reading && (
        <ol class="plain-list preview">
          {reading.preview.map(({ name, count, ...ballot }, index) => (
            <li key={index}>
              <bdi class="muted">
                {name}
                {(count > 1 || !name) && ` ${number(count)} ×`}
              </bdi>
              <Ranking ballot={ballot} />
            </li>
          ))}
        </ol>
      )}
      <details open={!reading || undefined}>
        <summary>Read it another way</summary>
        <div class="stack">
          <Switches election={election} switches={offered} />
          <Checkbox
            label="Also place voters who ranked nobody"
            checked={chosen.keep_blank ?? false}
            onChange={(keep_blank) => changeReading({ ...chosen, keep_blank })}
          />
          {isChanged && (
            <div>
              <button type="button" class="link small" onClick={() => changeReading({})}>
                Undo these choices
              </button>
            </div>
          )}
        </div>
      </details>
    </section>
  );
}
