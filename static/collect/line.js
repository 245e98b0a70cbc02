import { tidy } from "./link.js";

/** @param {string} name */
const quoted = (name) => `"${name.replaceAll('"', '""')}"`;

/**
 * One typed line. Every name is quoted, so that none can be taken for a separator, a count or a comment.
 * @param {string} voter May be empty.
 * @param {string[]} ranking
 */
export function ballotLine(voter, ranking) {
  const name = tidy(voter);
  // One quoted name alone would look like a whole line that a spreadsheet has put in quotes.
  const label = name ? `${quoted(name)}: ` : ranking.length === 1 ? "1: " : "";
  return label + ranking.map(quoted).join(" > ");
}

/**
 * The voters' lines under the list of candidates, so that one whom nobody ranked still stands.
 * @param {import("./link.js").Poll} poll
 * @param {string} lines
 */
export function electionText({ title, candidates }, lines) {
  const heading = `# Fullrep ballots, format 1\n${title ? `Title: ${quoted(title)}\n` : ""}`;
  return `${heading}Candidates: ${candidates.map(quoted).join(", ")}\n${lines.trim()}\n`;
}
