/** The words of the Lab's forms. */

export const COMPLETIONS = [
  ["", "Leave as they are"],
  ["below", "Complete: unranked go last"],
  ["anywhere", "Complete: unranked go anywhere"],
];

export const SHAPES = [
  ["clusters", "In three camps"],
  ["square", "Spread evenly"],
];

/** @type {Record<string, string>} */
export const ABOUT_MODEL = {
  impartial: "Every ranking is equally likely, so no candidate is really more popular than another.",
  urn: "Voters tend to copy earlier voters. The higher the contagion, the fewer different ballots.",
  mallows: "Ballots scatter around one ranking. At a dispersion of 0 all agree, and at 1 they are random.",
  mixture: "Several camps of random sizes, each scattered around a ranking of its own.",
  plane: "Voters and candidates are points on a map, and each voter prefers the nearer candidate.",
  sample: "Random voters and candidates from the ballots that are open. Leave a size empty to take all.",
};
