/** The steps in which every bar tells what choice voters got. `strength` is the share of a member's colour. */
export const LEVELS = [
  { label: "1st choice", short: "1st", strength: 1, color: "var(--series-0)", ink: "var(--on-colour)" },
  { label: "2nd choice", short: "2nd", strength: 0.62, color: "var(--second-choice)", ink: "var(--text)" },
  { label: "3rd choice", short: "3rd", strength: 0.36, color: "var(--third-choice)", ink: "var(--text)" },
  {
    label: "later choice",
    short: "later",
    strength: 0.16,
    color: "var(--series-1)",
    ink: "var(--on-colour)",
  },
  {
    label: "not ranked",
    short: "not ranked",
    strength: 0,
    color: "var(--series-9)",
    ink: "var(--on-colour)",
  },
];

/** A group's voters at each of the `LEVELS`. @param {{choices: number[], unranked: number}} group */
export function tally({ choices: [first = 0, second = 0, third = 0, ...later], unranked }) {
  return [first, second, third, later.reduce((sum, amount) => sum + amount, 0), unranked];
}
