/** What the user gave: the ballots and every option. Links, drafts and saved files all hold this. */

/**
 * Numbers stay as typed. Python checks them, and takes its default for an empty one.
 * @typedef {typeof DEFAULT_OPTIONS} Options
 *
 * @typedef {{layout?: string, direction?: string, question?: string, sheet?: string, encoding?: string,
 *   keep_blank?: boolean, merge?: string[][]}} ReadingOptions `merge` holds pairs of a wrong and a right name
 *
 * @typedef {object} Election
 * @property {string | Uint8Array<ArrayBuffer>} ballots text, or the bytes of a workbook or of a file that is not UTF-8
 * @property {string} fileName
 * @property {ReadingOptions} reading
 * @property {Options} options
 * @property {string} spareSeats used when neither the user nor the ballots give a number of seats
 * @property {string[] | null} committee shown instead of searching, as when a link carries one
 *
 * @typedef {{[Key in keyof Options]?: Options[Key] | number}} OptionChanges
 * @typedef {Partial<Omit<Election, "options">> & {options?: OptionChanges}} ElectionParts
 * @typedef {Pick<Election, "ballots" | "reading" | "options">} Request what a job needs of an election
 */

export const MAX_BYTES = 100_000_000;

/** Copying a long text stalls the page for a moment, so that waits for a real pause. @param {Election["ballots"]} ballots */
export const typingPause = (ballots) => (ballots.length > 1_000_000 ? 1000 : 200);

export const DEFAULT_OPTIONS = {
  /** @type {string | null} null until the user chooses */
  seats: null,
  rule: "monroe",
  algorithm: "auto",
  scoring: "",
  min_group: "",
  max_group: "",
  /** @type {string[]} */
  require: [],
  /** @type {string[]} */
  exclude: [],
  seed: "",
  beam_width: "",
  samples: "",
  time_limit: "",
};

/** @param {Options} options @param {OptionChanges} changes @returns {Options} */
export function withChanges(options, changes) {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const typed = given.map(([key, value]) => [key, typeof value === "number" ? String(value) : value]);
  return { ...options, ...Object.fromEntries(typed) };
}

/** @param {ElectionParts} parts @returns {Election} */
export function makeElection(parts) {
  const defaults = { ballots: "", fileName: "", reading: {}, spareSeats: "", committee: null };
  return { ...defaults, ...parts, options: withChanges(DEFAULT_OPTIONS, parts.options ?? {}) };
}

/** @param {Options} options */
export const hasGroupSizes = ({ min_group, max_group }) => Boolean(min_group.trim() || max_group.trim());

/** Whether it asks for what the paper's algorithms cannot take. @param {Options} options */
export const hasLimits = (options) =>
  hasGroupSizes(options) || options.require.length + options.exclude.length > 0;

/**
 * The user's own choice comes first, then the number in the file.
 * @param {Election} election @param {{seats: number | null} | null} reading
 */
export const seatsOf = (election, reading) =>
  election.options.seats ?? String(reading?.seats ?? election.spareSeats);
