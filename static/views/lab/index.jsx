// The Lab: made-up elections, and the paper's experiments.

import { JobStatus } from "../../ui/JobStatus.jsx";
import { useJob } from "../../ui/useJob.js";
import { Experiments } from "./Experiments.jsx";
import { Generator } from "./Generator.jsx";
import "./lab.css";
import { useKept } from "./useKept.js";

const PARTS = [
  ["generate", "Generate an election"],
  ["experiments", "Experiments"],
];

export default function Lab() {
  /** @type {import("../../ui/useJob.js").Job<import("./events.js").Catalogue | null>} */
  const catalogue = useJob("lab_catalogue", {});
  const [part, setPart] = useKept("part", "generate");
  return (
    <div class="lab stack">
      <h2>Lab</h2>
      <nav class="tabs" aria-label="Parts of the lab">
        {PARTS.map(([name, title]) => (
          <button key={name} type="button" aria-current={part === name} onClick={() => setPart(name)}>
            {title}
          </button>
        ))}
      </nav>
      <JobStatus job={catalogue} working="Opening the lab…" />
      {catalogue.data && part === "generate" && <Generator models={catalogue.data.models} />}
      {catalogue.data && part === "experiments" && <Experiments catalogue={catalogue.data} />}
    </div>
  );
}
