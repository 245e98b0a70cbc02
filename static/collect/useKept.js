import { useEffect, useState } from "preact/hooks";

/**
 * State that outlives a reload but not the tab, since a class may share its devices.
 * @template T
 * @param {string} key
 * @param {() => T} initial
 * @returns {[T, (value: T) => void]}
 */
export function useKept(key, initial) {
  const storageKey = `fullrep.collect.1.${key}`;
  const [value, setValue] = useState(() => {
    try {
      return /** @type {T} */ (JSON.parse(sessionStorage.getItem(storageKey) ?? "") ?? initial());
    } catch {
      return initial();
    }
  });
  useEffect(() => {
    try {
      sessionStorage.setItem(storageKey, JSON.stringify(value));
    } catch {
      // Storage is off or full. All still works until the next reload.
    }
  }, [storageKey, value]);
  return [value, setValue];
}
