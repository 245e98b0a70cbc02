import { useRef } from "preact/hooks";
import { useEngineStatus } from "../app/Waiting.jsx";
import { changeOptions, seekOutput } from "../state/actions.js";
import { hasGroupSizes, seatsOf } from "../state/election.js";
import { openFile, replaceBallots } from "../state/opening.js";
import { DialogButton } from "../ui/DialogButton.jsx";
import { Field } from "../ui/fields.jsx";
import { counted, percent } from "../ui/format.js";
import { BallotsField } from "./BallotsField.jsx";
import { algorithmOf, RULES } from "./choices.js";
import { MoreOptions } from "./MoreOptions.jsx";
import { ReadingLine, Warnings } from "./Reading.jsx";

const loadCollect = () => import("../collect/Collect.jsx");

function clear() {
  replaceBallots("");
  document.getElementById("ballots")?.focus();
}

function FilePicker() {
  const input = useRef(/** @type {HTMLInputElement | null} */ (null));
  /** @param {HTMLInputElement} picker */
  function take(picker) {
    const file = picker.files?.[0];
    if (file) openFile(file);
    picker.value = ""; // Lets the same file be picked again after it was edited.
  }
  return (
    <>
      <button type="button" class="quiet" onClick={() => input.current?.click()}>
        Open a file
      </button>
      <input type="file" ref={input} hidden onChange={(event) => take(event.currentTarget)} />
    </>
  );
}

/** @param {{options: import("../state/election.js").Options}} props */
function RuleChoice({ options }) {
  /** @param {string} rule */
  const choose = (rule) =>
    changeOptions({
      rule,
      algorithm: algorithmOf(options.algorithm)?.rules.includes(rule) ? undefined : "auto",
    });
  return (
    <fieldset class="rules">
      <legend>Rule</legend>
      {RULES.map(({ id, title, hint }) => (
        <label class="check" key={id}>
          <input
            type="radio"
            name="rule"
            value={id}
            checked={options.rule === id}
            onChange={() => choose(id)}
          />
          <span>
            <strong>{title}</strong> <span class="muted">{hint}</span>
          </span>
        </label>
      ))}
      {hasGroupSizes(options) && (
        <p class="hint">Your group sizes, under More options, replace the rule's.</p>
      )}
    </fieldset>
  );
}

/** @param {{state: import("../state/store.js").State}} props */
function Peek({ state: { best, failure, election } }) {
  const engine = useEngineStatus();
  const working =
    engine.phase === "loading" ? `Loading ${engine.what}: ${percent(engine.fraction, 0)}` : "Counting…";
  const elected = best && `Elected: ${best.result.committee.slice(0, 20).join(", ")}`;
  return (
    <button
      type="button"
      class={failure && election.ballots.length ? "primary peek bad" : "primary peek"}
      onClick={() => seekOutput(true)}
    >
      <span>{failure?.message ?? elected ?? working}</span> <span>See below ↓</span>
    </button>
  );
}

/** @param {{state: import("../state/store.js").State}} props */
export function InputPanel({ state }) {
  const { election, reading } = state;
  const seats = seatsOf(election, reading);
  const isEmpty = election.ballots.length === 0;
  const candidates = reading?.candidates ?? [];
  return (
    <section class="card stack input-panel" aria-label="Election">
      <div class="stack tight">
        <div class="row spread">
          <label class="panel-title" for="ballots">
            Ballots
          </label>
          <span class="panel-actions">
            <FilePicker />
            <DialogButton class="quiet" title="Collect votes" load={loadCollect} candidates={candidates} />
          </span>
        </div>
        <BallotsField state={state} />
        <div class="reading-row">
          <ReadingLine state={state} />
          <button type="button" class="link small" hidden={isEmpty} onClick={clear}>
            Clear
          </button>
        </div>
        <Warnings state={state} />
      </div>
      <div class="seats">
        <Field
          label="Seats"
          type="number"
          min={1}
          value={seats}
          onChange={(typed) => changeOptions({ seats: typed })}
        />
        {reading?.seats && String(reading.seats) !== seats ? (
          <button type="button" class="link small" onClick={() => changeOptions({ seats: null })}>
            Use the file's {counted(reading.seats, "seat")}
          </button>
        ) : (
          <span class="hint">How many winners?</span>
        )}
      </div>
      <RuleChoice options={election.options} />
      <MoreOptions options={election.options} candidates={candidates} />
      <Peek state={state} />
    </section>
  );
}
