import { useState } from "preact/hooks";
import { ChoiceChart } from "../charts/ChoiceChart.jsx";
import { tally } from "../charts/levels.js";
import { CopyButton } from "../ui/CopyButton.jsx";
import { download } from "../ui/download.js";
import { JobStatus } from "../ui/JobStatus.jsx";
import { useJob } from "../ui/useJob.js";
import { writeFile } from "./files.js";

const BALLOT_FORMATS = { lines: "Typed lines", csv: "CSV", preflib: "PrefLib", blt: "BLT" };

/** @param {{request: import("../state/election.js").Request}} props */
function Snippet({ request }) {
  const job = useJob("export_snippet", request);
  if (!job.data) return <JobStatus job={job} />;
  const { code, path } = job.data;
  return (
    <div class="stack tight">
      <pre id="snippet">{code}</pre>
      <div class="row">
        <CopyButton text={code}>Copy the code</CopyButton>
        {path && (
          <button type="button" onClick={() => download(path, request.ballots, "application/octet-stream")}>
            Save {path}
          </button>
        )}
      </div>
    </div>
  );
}

/** @param {import("../state/store.js").Shown} props */
export default function Export({ request, result }) {
  const [status, setStatus] = useState({ isBusy: false, error: "" });
  const shown = { ...request, committee: result.committee };

  /** @param {string} job @param {object} [extra] */
  async function save(job, extra) {
    setStatus({ isBusy: true, error: "" });
    try {
      const { filename, content } = await writeFile(job, { ...shown, ...extra });
      download(filename, content, "application/octet-stream");
      setStatus({ isBusy: false, error: "" });
    } catch (error) {
      setStatus({ isBusy: false, error: /** @type {Error} */ (error).message });
    }
  }

  return (
    <>
      <section class="stack tight">
        <h3>The result</h3>
        <div class="row">
          <button type="button" class="primary" onClick={() => save("export_assignment")}>
            Who goes where (CSV)
          </button>
          <button type="button" onClick={() => save("export_result")}>
            Everything (JSON)
          </button>
        </div>
      </section>
      <section class="stack tight">
        <h3>The ballots, as they were read</h3>
        <div class="row">
          {Object.entries(BALLOT_FORMATS).map(([format, title]) => (
            <button type="button" key={format} onClick={() => save("export_ballots", { format })}>
              {title}
            </button>
          ))}
        </div>
      </section>
      {status.isBusy && (
        <p class="hint" role="status">
          Writing the file…
        </p>
      )}
      {status.error && (
        <p class="notice bad" role="alert">
          {status.error}
        </p>
      )}
      <details>
        <summary>Python that gives this result again</summary>
        <Snippet request={shown} />
      </details>
      <ChoiceChart
        title="Each voter's representative is their…"
        filename="choices"
        heading="Member"
        rows={result.groups.map((group) => ({ name: group.member, amounts: tally(group) }))}
      />
    </>
  );
}
