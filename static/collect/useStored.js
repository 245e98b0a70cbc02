import { useLayoutEffect, useState } from "preact/hooks";

/**
 * State that outlives a reload.
 * @template T
 * @param {"localStorage" | "sessionStorage"} storage by name, since a browser may forbid even looking at it
 * @param {string} key
 * @param {() => T} initial
 * @returns {[T, (value: T) => void]}
 */
export function useStored(storage, key, initial) {
  const storageKey = `fullrep.collect.1.${key}`;
  const [value, setValue] = useState(() => {
    try {
      return /** @type {T} */ (JSON.parse(window[storage].getItem(storageKey) ?? "") ?? initial());
    } catch {
      return initial();
    }
  });
  useLayoutEffect(() => {
    try {
      window[storage].setItem(storageKey, JSON.stringify(value));
    } catch {
      // Storage is off or full. All still works until the next reload.
    }
  }, [storage, storageKey, value]);
  return [value, setValue];
}
