/**
 * A group's voters by the choice that they got, in at most five steps. `strength` is the step's share of colour.
 * @param {{choices: number[], unranked: number}} group
 */
export function levelsOf({ choices, unranked }) {
  const [first = 0, second = 0, third = 0, ...lower] = choices;
  return [
    { label: "1st choice", amount: first, strength: 1 },
    { label: "2nd", amount: second, strength: 0.62 },
    { label: "3rd", amount: third, strength: 0.36 },
    { label: "4th or lower", amount: lower.reduce((sum, amount) => sum + amount, 0), strength: 0.16 },
    { label: "not ranked", amount: unranked, strength: 0 },
  ];
}
