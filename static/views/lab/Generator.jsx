import { useState } from "preact/hooks";
import { run } from "../../engine/index.js";
import { openElection } from "../../state/actions.js";
import { useStore } from "../../state/store.js";
import { download } from "../../ui/download.js";
import { Field, Select } from "../../ui/fields.jsx";
import { counted } from "../../ui/format.js";
import { JobStatus } from "../../ui/JobStatus.jsx";
import { useJob } from "../../ui/useJob.js";
import { ABOUT_MODEL, COMPLETIONS, SHAPES } from "./choices.js";
import { PlaneMaps } from "./PlaneMaps.jsx";
import { useKept } from "./useKept.js";

const FIRST = {
  model: "plane",
  parameter: "clusters",
  voters: "300",
  candidates: "24",
  seats: "5",
  seed: "1",
  complete: "",
};

/** @param {{models: import("./events.js").Model[]}} props */
export function Generator({ models }) {
  const { election } = useStore();
  const [form, setForm] = useKept("generator", FIRST);
  const { seats, ...recipe } = form;
  const model = models.find(({ name }) => name === form.model);
  const request = model ? recipe : { ...recipe, ballots: election.ballots, reading: election.reading };
  /** @type {import("../../ui/useJob.js").Job<import("./events.js").Preview | null>} */
  const preview = useJob("lab_election", request);

  /** @param {keyof typeof FIRST} name */
  const bound = (name) => ({
    value: form[name],
    onChange: (/** @type {string} */ value) => setForm({ ...form, [name]: value }),
  });

  /** @param {string} name */
  function chooseModel(name) {
    const next = models.find((each) => each.name === name);
    const sizes = next
      ? { voters: form.voters || FIRST.voters, candidates: form.candidates || FIRST.candidates }
      : { voters: "", candidates: "" };
    const parameter = name === FIRST.model ? FIRST.parameter : String(next?.default ?? "");
    setForm({ ...form, ...sizes, model: name, parameter });
  }

  const choices = [
    ...models.map(({ name, title }) => [name, title]),
    ["sample", "Sample of the open ballots"],
  ];
  const placeholder = model ? undefined : "all";
  return (
    <>
      <section class="stack" aria-label="Generate an election">
        <div class="fields">
          <Select label="Model" value={form.model} choices={choices} onChange={chooseModel} />
          {!model && <Select label="Short ballots" choices={COMPLETIONS} {...bound("complete")} />}
          {model?.parameter === "shape" && (
            <Select label="Where voters stand" choices={SHAPES} {...bound("parameter")} />
          )}
          {model?.parameter && model.parameter !== "shape" && (
            <Field
              label={model.parameter[0].toUpperCase() + model.parameter.slice(1)}
              type="number"
              min={0}
              step="any"
              {...bound("parameter")}
            />
          )}
          <Field label="Voters" type="number" min={1} placeholder={placeholder} {...bound("voters")} />
          <Field
            label="Candidates"
            type="number"
            min={1}
            placeholder={placeholder}
            {...bound("candidates")}
          />
          <Field label="Committee size" type="number" min={1} {...bound("seats")} />
          <Field label="Seed" type="number" min={0} {...bound("seed")} />
        </div>
        <p class="hint">{ABOUT_MODEL[form.model]} The same seed always gives the same ballots.</p>
        <Ballots preview={preview} request={request} seats={seats} showsLines={form.model !== "plane"} />
      </section>
      {form.model === "plane" && preview.status !== "error" && <PlaneMaps request={form} />}
    </>
  );
}

/**
 * @param {{preview: import("../../ui/useJob.js").Job<import("./events.js").Preview | null>,
 *   request: Record<string, any>, seats: string, showsLines: boolean}} props
 */
function Ballots({ preview, request, seats, showsLines }) {
  const [isWriting, setIsWriting] = useState(false);
  const [failure, setFailure] = useState("");
  const shown = preview.data;

  /** @param {(ballots: string) => void} use */
  async function withBallots(use) {
    setIsWriting(true);
    setFailure("");
    try {
      await run("lab_election", { ...request, whole: true }, (event) => use(event.ballots)).done;
    } catch (error) {
      setFailure(/** @type {Error} */ (error).message);
    }
    setIsWriting(false);
  }

  const fittingSeats = Number(seats) > (shown?.candidates ?? 0) ? String(shown?.candidates) : seats;
  const open = () => withBallots((ballots) => openElection({ ballots, options: { seats: fittingSeats } }));
  const save = () => withBallots((ballots) => download(`${request.model}.txt`, ballots));
  const isBusy = !shown || isWriting;
  if (preview.status === "error") return <JobStatus job={preview} />;
  return (
    <>
      <div class="row spread">
        <p role="status" data-generated={shown ? "done" : "running"}>
          {shown
            ? `${counted(shown.voters, "voter")}, ${counted(shown.candidates, "candidate")}, ${counted(shown.distinct, "different ballot")}`
            : "Drawing the ballots…"}
        </p>
        <div class="row">
          <button type="button" disabled={isBusy} onClick={save}>
            Save the ballots
          </button>
          <button type="button" class="primary" disabled={isBusy} onClick={open}>
            Use this election
          </button>
        </div>
      </div>
      {failure && (
        <p class="notice bad" role="alert">
          {failure}
        </p>
      )}
      {showsLines && shown && (
        <ul class="lab-preview plain-list" aria-label="The first ballots">
          {shown.preview.map((line) => (
            <li key={line}>{line}</li>
          ))}
          {shown.distinct > shown.preview.length && <li>…</li>}
        </ul>
      )}
    </>
  );
}
