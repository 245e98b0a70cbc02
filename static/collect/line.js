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
  return (name ? `${quoted(name)}: ` : "") + ranking.map(quoted).join(" > ");
}

/**
 * The voters' lines under the list of candidates, so that one whom nobody ranked still stands.
 * @param {import("./link.js").Poll} poll
 * @param {string} lines
 */
export function electionText({ title, candidates }, lines) {
  const heading = title ? `Title: ${title}\n` : "";
  return `${heading}Candidates: ${candidates.map(quoted).join(", ")}\n${lines.trim()}\n`;
}
