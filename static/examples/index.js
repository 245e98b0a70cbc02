// The examples. Each has one point to teach, and tests/core/analysis/test_examples.py holds it to that point.

import list from "./list.json";
import lunch from "./lunch.txt";

/**
 * @typedef {object} Example
 * @property {string} id
 * @property {string} title
 * @property {string} lesson The point that it makes.
 * @property {string} view The view that shows the point.
 * @property {number} seats
 * @property {string} rule
 * @property {string} algorithm
 */

/** @type {Example[]} */
export const EXAMPLES = list;

/** The example that the page opens with. */
export const OPENING = { ...list[0], ballots: lunch };

/** @type {Record<string, () => Promise<{default: string}>>} */
const BALLOTS = {
  lunch: async () => ({ default: lunch }),
  sweep: () => import("./sweep.txt"),
  rules: () => import("./rules.txt"),
  greedy: () => import("./greedy.txt"),
  tie: () => import("./tie.txt"),
  workshops: () => import("./workshops.txt"),
  city: () => import("./city.txt"),
};

/**
 * @param {string} id
 * @returns {Promise<Example & {ballots: string}>}
 */
export async function loadExample(id) {
  const example = EXAMPLES.find((other) => other.id === id);
  if (!example) throw new Error(`There is no example "${id}".`);
  return { ...example, ballots: (await BALLOTS[id]()).default };
}
