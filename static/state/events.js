/** The shapes of what jobs/read.py and jobs/elect.py send. Ranks count from 1. */

/**
 * @typedef {object} Reading
 * @property {string[]} candidates
 * @property {number} num_voters
 * @property {number | null} seats as the file gives them
 * @property {string} title
 * @property {boolean} has_names whether the voters are named
 * @property {string} description
 * @property {Switch[]} switches
 * @property {number} num_blank
 * @property {{message: string, lines: number[], merge: string[] | null}[]} warnings
 * @property {{name: string, count: number, ranking: string[][]}[]} preview
 *
 * @typedef {object} Switch a reading option that this input offers
 * @property {"layout" | "direction" | "question" | "sheet"} option
 * @property {string} value
 * @property {string[][]} choices pairs of a value and its title
 *
 * @typedef {object} Progress
 * @property {number} seconds
 * @property {string} stage
 * @property {number} satisfaction
 * @property {number} upper_bound
 * @property {boolean} optimal
 * @property {boolean} cut_off
 * @property {string} verdict
 *
 * @typedef {object} Group
 * @property {string} name
 * @property {number} size
 * @property {number} weight
 * @property {number[]} choices how many have the member as their 1st, 2nd, ... choice
 * @property {number} unranked
 * @property {{name: string, count: number, rank: number | null}[]} voters the first few
 *
 * @typedef {{ranking: string, count: number, shares: [string, number][]}} Split
 *
 * @typedef {object} Summary
 * @property {string[]} committee
 * @property {number[]} members the committee as indices into the candidates
 * @property {string} rule
 * @property {boolean} is_carried whether the committee was given, and only scored
 * @property {number} ideal
 * @property {number} num_voters
 * @property {string} headline
 * @property {Group[]} groups in the committee's order
 * @property {number} unranked
 * @property {Split[]} splits the first few
 * @property {number} num_splits
 * @property {string[][]} method pairs of a title and a sentence
 *
 * @typedef {Summary & Progress} Result
 */

export {};
