/** The one experiment that is running or has run. It goes on while the user looks at another view. */

import { run } from "../../engine/index.js";
import { keep } from "./useKept.js";

/**
 * @typedef {object} Experiment
 * @property {string} name
 * @property {"running" | "done" | "stopped" | "error"} status
 * @property {import("./events.js").Findings | null} findings
 * @property {string} failure
 * @property {() => void} stop keeps the findings
 */

/** @type {Experiment | null} */
let current = null;

/** @param {string} name @param {() => Record<string, unknown>} makeRequest may throw, to say what is missing */
export async function startExperiment(name, makeRequest) {
  current?.stop();
  let isLive = true;
  let cancel = () => {};
  const stop = () => {
    update({ status: "stopped" });
    cancel();
  };
  /** @type {Experiment} */
  let experiment = { name, status: "running", findings: null, failure: "", stop };

  /** @param {Partial<Experiment>} changes */
  function update(changes) {
    if (!isLive) return;
    experiment = { ...experiment, ...changes };
    current = experiment;
    isLive = experiment.status === "running";
    keep(`experiment ${name}`, experiment);
  }

  update({});
  try {
    const job = run("lab_experiment", { ...makeRequest(), name }, (findings) => update({ findings }));
    cancel = job.cancel;
    await job.done;
    update({ status: "done" });
  } catch (error) {
    update({ status: "error", failure: /** @type {Error} */ (error).message });
  }
}
