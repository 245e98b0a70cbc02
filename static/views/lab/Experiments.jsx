import { MAX_BYTES } from "../../state/election.js";
import { getState } from "../../state/store.js";
import { Checkbox, Field, Select } from "../../ui/fields.jsx";
import { counted } from "../../ui/format.js";
import { COMPLETIONS } from "./choices.js";
import { Findings } from "./Findings.jsx";
import { startExperiment } from "./running.js";
import { useKept } from "./useKept.js";

/** @typedef {import("./events.js").Design} Design */
/** @typedef {{source: string, files: File[]}} RealData */

const SOURCES = [
  ["", "None"],
  ["open", "The ballots that are open"],
  ["files", "Files on this device"],
];

/** @type {Record<string, string>} */
const SETTINGS = {
  voters: "Voters (n)",
  candidates: "Candidates (m)",
  ratios: "Share elected (K/m)",
  algorithms: "Algorithms",
  beam_width: "Beam width of C",
  samples: "Samples of R",
  time_limit: "Time limit in seconds",
  seed: "Seed",
};

/** @param {{catalogue: import("./events.js").Catalogue}} props */
export function Experiments({ catalogue: { experiments, models } }) {
  const [name, setName] = useKept("design", experiments[0].name);
  const design = experiments.find((each) => each.name === name) ?? experiments[0];
  const [settings, setSettings] = useKept(`settings ${name}`, design.first);
  const [data, setData] = useKept(`data ${name}`, design.data);
  const [real, setReal] = useKept("real", /** @type {RealData} */ ({ source: "", files: [] }));
  const [experiment] = useKept(
    `experiment ${name}`,
    /** @type {import("./running.js").Experiment | null} */ (null),
  );
  const isRunning = experiment?.status === "running";

  /** @param {string} key */
  const bound = (key) => ({
    value: settings[key] ?? "",
    onChange: (/** @type {string} */ value) => setSettings({ ...settings, [key]: value }),
  });
  /** @param {string} model @param {boolean} isTicked */
  const tick = (model, isTicked) =>
    setData(
      models.map((each) => each.name).filter((each) => (each === model ? isTicked : data.includes(each))),
    );

  /** @param {Event} event */
  function submit(event) {
    event.preventDefault();
    startExperiment(name, () => ({ ...realData(real), data, settings }));
  }

  return (
    <>
      <form class="stack" aria-label="Experiment settings" noValidate onSubmit={submit}>
        <div class="lab-choice">
          <Select
            label="Experiment"
            value={name}
            choices={experiments.map((each) => [each.name, each.title])}
            hint={design.summary}
            onChange={setName}
          />
          <Field
            label="Runs"
            type="number"
            min={1}
            placeholder={design.usual.runs}
            hint={`Elections for each figure. The command runs ${design.usual.runs}.`}
            {...bound("runs")}
          />
        </div>
        <fieldset>
          <legend>Models</legend>
          <div class="row lab-models">
            {models.map((model) => (
              <Checkbox
                key={model.name}
                label={model.title}
                checked={data.includes(model.name)}
                onChange={(isTicked) => tick(model.name, isTicked)}
              />
            ))}
          </div>
        </fieldset>
        <details>
          <summary>Change the sizes, or add real ballots</summary>
          <div class="stack">
            <div class="fields lab-settings">
              {Object.keys(SETTINGS)
                .filter((key) => key in design.usual)
                .map((key) => (
                  <Field key={key} label={SETTINGS[key]} placeholder={design.usual[key]} {...bound(key)} />
                ))}
            </div>
            <p class="hint">
              Separate several sizes with spaces. An empty field takes the value shown in it.
            </p>
            <div class="fields lab-settings">
              <Select
                label="Real ballots"
                value={real.source}
                choices={SOURCES}
                onChange={(source) => setReal({ ...real, source })}
              />
              {real.source && <Select label="Short ballots" choices={COMPLETIONS} {...bound("complete")} />}
            </div>
            {real.source === "files" && (
              <Files files={real.files} onChange={(files) => setReal({ ...real, files })} />
            )}
          </div>
        </details>
        <div class="row">
          <button type="submit" class="primary">
            Run
          </button>
          <button type="button" aria-disabled={!isRunning} onClick={experiment?.stop}>
            Stop
          </button>
        </div>
      </form>
      {experiment && <Findings experiment={experiment} title={design.title} />}
    </>
  );
}

/** @param {{files: File[], onChange: (files: File[]) => void}} props */
function Files({ files, onChange }) {
  return (
    <div class="field">
      <label class="field">
        <span class="label">Ballot files</span>
        <input type="file" multiple onChange={(event) => onChange([...(event.currentTarget.files ?? [])])} />
      </label>
      <p class="hint">
        {counted(files.length, "file")} in use. They stay on this device. PrefLib's skating, AGH and sushi
        files are known by their names, and get the paper's figures beside them.
      </p>
    </div>
  );
}

/** @param {RealData} real */
function realData({ source, files }) {
  const { ballots, reading } = getState().election;
  if (source !== "files") return source ? { ballots, reading } : {};
  if (!files.length) throw new Error("No files were chosen. Choose some, or set Real ballots to None.");
  if (new Blob(files).size > MAX_BYTES) throw new Error("The files are over 100 MB together. Choose fewer.");
  return { files: files.map((file) => ({ name: file.name, content: file })) };
}
