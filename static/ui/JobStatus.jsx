/**
 * A job's error with a way to retry, or a line that says it is at work. Nothing once it is done.
 * @param {{job: import("./useJob.js").Job<unknown>, working?: string, canStop?: boolean}} props
 */
export function JobStatus({ job, working = "Working…", canStop = false }) {
  if (job.status === "error") {
    return (
      <div class="notice bad row spread" role="alert">
        <span>{job.error?.message}</span>
        {job.error?.kind !== "input" && (
          <button type="button" onClick={job.restart}>
            Try again
          </button>
        )}
      </div>
    );
  }
  if (job.status !== "running" && job.status !== "stopped") return null;
  const isRunning = job.status === "running";
  return (
    <div class="row" data-job={job.status}>
      <span class="hint" role="status">
        {isRunning ? working : "Stopped."}
      </span>
      {canStop && (
        <button type="button" onClick={isRunning ? job.stop : job.restart}>
          {isRunning ? "Stop" : "Start again"}
        </button>
      )}
    </div>
  );
}
