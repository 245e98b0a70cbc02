/** @param {import("../../state/election.js").Options} options */
export const hasLimits = ({ min_group, max_group, require, exclude }) =>
  Boolean(min_group.trim() || max_group.trim() || require.length || exclude.length);
