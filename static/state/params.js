/** An election's options as `name=value` pairs. Every stored form uses these names, and they never change. */

import { DEFAULT_OPTIONS, makeElection } from "./election.js";

/** @typedef {import("./election.js").Election} Election */

const TEXT_OPTIONS = /** @type {const} */ ([
  "seats",
  "rule",
  "algorithm",
  "scoring",
  "min_group",
  "max_group",
  "seed",
  "beam_width",
  "samples",
  "time_limit",
]);
const TEXT_READING = /** @type {const} */ (["layout", "direction", "question", "sheet", "encoding"]);
const LISTS = ["require", "exclude", "committee", "merge", "into"];
const SINGLES = [...TEXT_OPTIONS, ...TEXT_READING, "keep_blank", "file", "view"];

/** Says what is wrong with a link or a saved file, as the end of a sentence. */
export class Damaged extends Error {}

/** @param {Election} election @param {string} view @returns {string[][]} only what differs from the defaults */
export function toParams({ options, reading, committee, fileName }, view) {
  /** @param {string} key @param {string[]} names */
  const each = (key, names) => names.map((name) => [key, name]);
  return [
    ...TEXT_OPTIONS.filter((key) => options[key] !== DEFAULT_OPTIONS[key]).map((key) => [
      key,
      `${options[key]}`,
    ]),
    ...each("require", options.require),
    ...each("exclude", options.exclude),
    ...TEXT_READING.filter((key) => reading[key]).map((key) => [key, `${reading[key]}`]),
    ...(reading.keep_blank ? [["keep_blank", "true"]] : []),
    ...(reading.merge ?? []).flatMap(([wrong = "", right = ""]) => [
      ["merge", wrong],
      ["into", right],
    ]),
    ...each("committee", committee ?? []),
    ...(fileName ? [["file", fileName]] : []),
    ...(view === "result" ? [] : [["view", view]]),
  ];
}

/** @param {unknown} params @returns {Map<string, string[]>} */
function grouped(params) {
  if (!Array.isArray(params)) throw new Damaged("its options are missing");
  const values = new Map();
  for (const pair of params) {
    const [key, value] = Array.isArray(pair) ? pair : [];
    if (typeof key !== "string" || typeof value !== "string") throw new Damaged("an option cannot be read");
    if (!LISTS.includes(key) && !SINGLES.includes(key)) {
      throw new Damaged(`it has an unknown option, “${key.slice(0, 40)}”`);
    }
    if (!values.has(key)) values.set(key, []);
    else if (!LISTS.includes(key)) throw new Damaged(`it gives “${key}” twice`);
    values.get(key).push(value);
  }
  return values;
}

/** @param {string} value */
function isYes(value) {
  if (!/^(true|false|yes|no|1|0)$/i.test(value)) throw new Damaged("“keep_blank” must be true or false");
  return /^[ty1]/i.test(value);
}

/** @param {unknown} params @param {Election["ballots"]} ballots */
export function fromParams(params, ballots) {
  const values = grouped(params);
  /** @param {string} key */
  const list = (key) => values.get(key) ?? [];
  /** @param {readonly string[]} keys */
  const given = (keys) => Object.fromEntries(keys.flatMap((key) => list(key).map((value) => [key, value])));

  /** @type {import("./election.js").ReadingOptions} */
  const reading = given(TEXT_READING);
  if (list("keep_blank").some(isYes)) reading.keep_blank = true;
  if (list("merge").length !== list("into").length) throw new Damaged("each “merge” needs one “into”");
  if (values.has("merge")) reading.merge = list("merge").map((wrong, at) => [wrong, `${list("into")[at]}`]);

  const election = makeElection({
    ballots,
    reading,
    options: { ...given(TEXT_OPTIONS), require: list("require"), exclude: list("exclude") },
    committee: values.get("committee") ?? null,
    fileName: list("file")[0] ?? "",
  });
  for (const key of /** @type {const} */ (["rule", "algorithm"])) {
    election.options[key] = election.options[key].trim().toLowerCase();
  }
  return { election, view: list("view")[0] ?? "result" };
}
