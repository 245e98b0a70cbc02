/** A text area lays out all that it holds on every key, so a long text is shown a part at a time. */

const WHOLE = { lines: 2000, characters: 150_000 };
const PART = { lines: 500, characters: 50_000 };
const LINES_ABOVE_SOUGHT = 3;

/**
 * `text.slice(start, end)`, which begins on line `firstLine` and stops short of a line end.
 * @typedef {{text: string, start: number, end: number, firstLine: number, linesBelow: number}} Excerpt
 */

/**
 * Walk over at most `most` line ends from `start`.
 * @param {string} text @param {number} start @param {number} most @param {number} [limit] not to be passed
 * @returns {{passed: number, before: number, after: number}} how many, and where the last begins and ends
 */
export function passLines(text, start, most, limit = text.length) {
  const lineEnd = /\r\n?|\n/g;
  lineEnd.lastIndex = start;
  const walk = { passed: 0, before: start, after: start };
  while (walk.passed < most) {
    const match = lineEnd.exec(text);
    if (!match || (match.index > limit && walk.passed > 0)) break;
    Object.assign(walk, { passed: walk.passed + 1, before: match.index, after: lineEnd.lastIndex });
  }
  return walk;
}

/** @param {string} text */
export const isLong = (text) =>
  text.length > WHOLE.characters || passLines(text, 0, WHOLE.lines).passed === WHOLE.lines;

/** @param {Excerpt} excerpt */
export const isPartial = ({ text, start, end }) => start > 0 || end < text.length;

/** @param {string} text @param {number} [line] @returns {Excerpt} the part that begins on the line, or all */
export function excerptFrom(text, line = 1) {
  if (!isLong(text)) return { text, start: 0, end: text.length, firstLine: 1, linesBelow: 0 };
  const above = passLines(text, 0, line - 1);
  const start = above.after;
  const shown = passLines(text, start, PART.lines, start + PART.characters);
  const fitsRest = shown.passed < PART.lines && text.length - start <= PART.characters;
  const end = Math.min(fitsRest || !shown.passed ? text.length : shown.before, start + WHOLE.characters);
  const linesBelow = passLines(text, end, Infinity).passed;
  return { text, start, end, firstLine: above.passed + 1, linesBelow };
}

/** @param {Excerpt} excerpt */
export const lastLineOf = ({ text, start, end, firstLine }) =>
  firstLine + passLines(text.slice(start, end), 0, Infinity).passed;

/** @param {string} text @param {number} line @returns {Excerpt} a part that holds the line */
export function excerptAround(text, line) {
  const excerpt = excerptFrom(text, Math.max(1, line - LINES_ABOVE_SOUGHT));
  return lastLineOf(excerpt) < line ? excerptFrom(text, line) : excerpt;
}

/** @param {Excerpt} excerpt @param {string} edited what now stands in the excerpt's place @returns {Excerpt} */
export function withEdit(excerpt, edited) {
  const { text, start, end } = excerpt;
  return { ...excerpt, text: text.slice(0, start) + edited + text.slice(end), end: start + edited.length };
}
