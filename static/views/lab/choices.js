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

/** @type {Record<string, string>} */
export const ABOUT_MEASURE = {
  of_optimum: "The optimum is the satisfaction with the best committee.",
  of_ideal: "The ideal would give every voter their first choice.",
  of_bound: "No committee can pass the upper bound, so the share of the optimum is at least as high.",
  seconds: "Times are those of this browser, which is slower than the command.",
  proven: "A run is proven when it shows that no committee is better.",
};
