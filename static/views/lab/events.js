/**
 * What the jobs in jobs/lab.py send.
 *
 * @typedef {{name: string, title: string, parameter: string | null, default: string | number | null}} Model
 * @typedef {object} Design
 * @property {string} name
 * @property {string} title
 * @property {string} summary
 * @property {string[]} data the models that the page starts with
 * @property {Record<string, string>} first the settings that the page starts with
 * @property {Record<string, string>} usual what an empty setting stands for
 * @typedef {{models: Model[], experiments: Design[]}} Catalogue
 *
 * @typedef {{voters: number, candidates: number, distinct: number, preview: string[]}} Preview
 *
 * @typedef {{members: number[], sizes: number[], assignment: number[], share: number, verdict: string}} Outcome
 * @typedef {object} Plane
 * @property {string[]} names
 * @property {number[][]} candidates
 * @property {number[][]} voters the first of `total`
 * @property {number} total
 * @property {Record<string, Outcome>} rules
 *
 * @typedef {{value: number | null, mean: string, sd: string, paper: string}} Entry
 * @typedef {object} Table
 * @property {string} measure
 * @property {string} quantity
 * @property {string} setting
 * @property {string} axis
 * @property {string[][]} columns pairs of a rule and an algorithm
 * @property {{label: string, x: number, entries: Entry[]}[]} lines
 *
 * @typedef {object} Findings
 * @property {string} name
 * @property {number} done
 * @property {number} total
 * @property {string[]} algorithms their titles
 * @property {Table[]} tables
 * @property {{title: string, header: string[], lines: string[][]}} anova
 * @property {string[]} notes
 * @property {string} command
 * @property {string} csv
 * @property {string} json
 */

export {};
