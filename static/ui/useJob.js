import { createContext } from "preact";
import { useContext, useEffect, useMemo, useReducer, useState } from "preact/hooks";
import { run } from "../engine/index.js";

/** True around a view while a newer result is on its way: its jobs would only hold that up. */
export const Paused = createContext(false);

/**
 * @template Data
 * @typedef {object} Job
 * @property {"idle" | "running" | "done" | "stopped" | "error"} status
 * @property {Data} data what this request's events have made so far, never an earlier request's
 * @property {import("../state/store.js").Failure | null} error
 * @property {() => void} stop keeps the data
 * @property {() => void} restart
 */

/**
 * Run a Python job, and run it anew whenever the request's content changes. A null request waits.
 * Without `reduce`, `data` is the last event.
 * @template [Data=any]
 * @param {string} name
 * @param {Record<string, any> | null} request
 * @param {{reduce?: (data: Data, event: any) => Data, initial?: Data}} [options]
 * @returns {Job<Data>}
 */
export function useJob(name, request, { reduce = (_, event) => event, initial } = {}) {
  const isPaused = useContext(Paused);
  const [attempt, setAttempt] = useState(0);
  const [, redraw] = useReducer((/** @type {number} */ count, /** @type {void} */ _) => count + 1, 0);
  const { ballots, ...rest } = request ?? {};
  const job = useMemo(
    () =>
      /** @type {Job<Data>} */ ({
        status: request ? "running" : "idle",
        data: initial ?? null,
        error: null,
        stop() {},
        restart: () => setAttempt((count) => count + 1),
      }),
    [name, ballots, request && JSON.stringify(rest), attempt],
  );

  useEffect(() => {
    if (!request || isPaused || job.status !== "running") return undefined;
    let isLive = true;
    /** @param {Partial<Job<Data>>} changes */
    const update = (changes) => {
      if (!isLive) return;
      Object.assign(job, changes);
      redraw();
    };
    const empty = /** @type {Data} */ (initial ?? null);
    job.data = empty;
    const { done, cancel } = run(name, request, (event) => update({ data: reduce(job.data, event) }), {
      onRestart: () => update({ data: empty }),
    });
    done.then(
      () => update({ status: "done" }),
      (error) => update({ status: "error", error }),
    );
    const end = () => {
      isLive = false;
      cancel();
    };
    job.stop = () => {
      if (job.status === "running") update({ status: "stopped" });
      end();
    };
    return end;
  }, [job, isPaused]);

  return { ...job, stop: () => job.stop() };
}
