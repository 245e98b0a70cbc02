/** A text area lays out all that it holds on every key, so a long text is shown a part at a time. */

const WHOLE = { lines: 2000, characters: 150_000 };
const PART = { lines: 500, characters: 50_000 };
const LINES_ABOVE_SOUGHT = 3;

/**
 * `text` is `before + shown + after`. The shown part begins on `firstLine`, and stops short of a line end.
 * The pieces are kept, so that a keystroke joins three strings and copies none.
 * @typedef {{text: string, before: string, shown: string, after: string, firstLine: number,
 *   linesBelow: number}} Excerpt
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
export const isPartial = ({ before, after }) => before !== "" || after !== "";

/** @param {string} text @param {number} [line] @returns {Excerpt} the part that begins on the line, or all */
export function excerptFrom(text, line = 1) {
  if (!isLong(text)) return { text, before: "", shown: text, after: "", firstLine: 1, linesBelow: 0 };
  const above = passLines(text, 0, line - 1);
  const start = above.after;
  const shown = passLines(text, start, PART.lines, start + PART.characters);
  const fitsRest = shown.passed < PART.lines && text.length - start <= PART.characters;
  const end = Math.min(fitsRest || !shown.passed ? text.length : shown.before, start + WHOLE.characters);
  const linesBelow = passLines(text, end, Infinity).passed;
  const pieces = { before: text.slice(0, start), shown: text.slice(start, end), after: text.slice(end) };
  return { text, ...pieces, firstLine: above.passed + 1, linesBelow };
}

/** @param {Excerpt} excerpt */
export const lastLineOf = ({ shown, firstLine }) => firstLine + passLines(shown, 0, Infinity).passed;

/** @param {string} text @param {number} line @returns {Excerpt} a part that holds the line */
export function excerptAround(text, line) {
  const excerpt = excerptFrom(text, Math.max(1, line - LINES_ABOVE_SOUGHT));
  return lastLineOf(excerpt) < line ? excerptFrom(text, line) : excerpt;
}

/** @param {Excerpt} excerpt @param {string} shown as it was edited @returns {Excerpt} */
export const withEdit = (excerpt, shown) => ({
  ...excerpt,
  shown,
  text: excerpt.before + shown + excerpt.after,
});
