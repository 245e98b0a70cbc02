import { useRef, useState } from "preact/hooks";
import { changeOptions } from "../state/actions.js";
import { seatsOf } from "../state/election.js";
import { openFile, replaceBallots } from "../state/opening.js";
import { Dialog } from "../ui/Dialog.jsx";
import { Field } from "../ui/fields.jsx";
import { counted } from "../ui/format.js";
import { Lazy } from "../ui/Lazy.jsx";
import { BallotsField } from "./BallotsField.jsx";
import { algorithmOf, RULES } from "./choices.js";
import { MoreOptions } from "./MoreOptions.jsx";
import { ReadingLine } from "./Reading.jsx";

const loadCollect = () => import("../collect/Collect.jsx");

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

/** @param {{candidates: string[]}} props */
function CollectButton({ candidates }) {
  const [isOpen, setOpen] = useState(false);
  /** @param {string} text */
  function take(text) {
    setOpen(false);
    replaceBallots(text);
  }
  return (
    <>
      <button type="button" class="quiet" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Collect votes
      </button>
      {isOpen && (
        <Dialog title="Collect votes" onClose={() => setOpen(false)}>
          <Lazy load={loadCollect} candidates={candidates} onBallots={take} />
        </Dialog>
      )}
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
    </fieldset>
  );
}

/** @param {{state: import("../state/store.js").State}} props */
function Peek({ state: { best, failure } }) {
  function goToOutput() {
    const tab = /** @type {HTMLElement | null} */ (document.querySelector(".tabs [aria-current=true]"));
    tab?.parentElement?.scrollIntoView();
    tab?.focus({ preventScroll: true });
  }
  const elected = best ? `Elected: ${best.result.committee.slice(0, 20).join(", ")}` : "Working…";
  return (
    <button type="button" class="primary peek" onClick={goToOutput}>
      <span>{failure ? "Something needs a look" : elected}</span> <span>See below ↓</span>
    </button>
  );
}

/** @param {{state: import("../state/store.js").State}} props */
export function InputPanel({ state }) {
  const { election, reading } = state;
  const seats = seatsOf(election, reading);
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
            <CollectButton candidates={candidates} />
          </span>
        </div>
        <BallotsField state={state} />
        <ReadingLine state={state} />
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
