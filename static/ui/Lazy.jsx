import { useEffect, useState } from "preact/hooks";

/** @typedef {() => Promise<{default: import("preact").ComponentType<any>}>} Loader */

/** @type {Map<Loader, import("preact").ComponentType<any>>} */
const loaded = new Map();

/**
 * A component whose code is fetched when it is first shown.
 * @param {{load: Loader} & Record<string, unknown>} props the others go to the component
 */
export function Lazy({ load, ...props }) {
  const [outcome, setOutcome] = useState({ load, hasFailed: false });
  useEffect(() => {
    if (loaded.has(load)) return;
    load().then(
      (module) => {
        loaded.set(load, module.default);
        setOutcome({ load, hasFailed: false });
      },
      () => setOutcome({ load, hasFailed: true }),
    );
  }, [load]);

  const Component = loaded.get(load);
  if (Component) return <Component {...props} />;
  if (outcome.load !== load || !outcome.hasFailed) {
    return (
      <p class="hint" data-job="running">
        Loading…
      </p>
    );
  }
  // Browsers remember a failed import, so only a reload tries again. The draft survives it.
  return (
    <div class="notice bad row spread" role="alert">
      <span>This part of the page did not load. Check your connection.</span>
      <button type="button" onClick={() => location.reload()}>
        Try again
      </button>
    </div>
  );
}
