import { useLayoutEffect, useState } from "preact/hooks";

/** @type {Map<string, any>} */
const values = new Map();
/** @type {Map<string, (value: any) => void>} */
const watchers = new Map();

/** @param {string} key @param {unknown} value */
export function keep(key, value) {
  values.set(key, value);
  watchers.get(key)?.(value);
}

/**
 * State that outlives its component, so that a look at another view loses no settings or figures.
 * @template Value
 * @param {string} key @param {Value} initial
 * @returns {[Value, (value: Value) => void]}
 */
export function useKept(key, initial) {
  const [, setSeen] = useState(initial);
  useLayoutEffect(() => {
    watchers.set(key, setSeen);
    return () => watchers.delete(key);
  }, [key]);
  return [values.has(key) ? values.get(key) : initial, (value) => keep(key, value)];
}
