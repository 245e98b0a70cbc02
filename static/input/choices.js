/** The rules and algorithms on offer. A test holds these lists to the library's. */

export const RULES = [
  {
    id: "monroe",
    title: "Equal groups (Monroe)",
    hint: "The winners share the voters evenly.",
  },
  {
    id: "cc",
    title: "Everyone gets their favourite winner (Chamberlin-Courant)",
    hint: "Groups may differ in size.",
  },
];

const BOTH = ["monroe", "cc"];

/** `uses` names the options that the algorithm reads. */
export const ALGORITHMS = [
  { id: "auto", title: "Automatic: quick, then proven", rules: BOTH, uses: ["time_limit"] },
  { id: "exact", title: "Exact: branch and bound", rules: BOTH, uses: ["time_limit"] },
  { id: "ilp", title: "Integer program (a larger download)", rules: BOTH, uses: ["time_limit"] },
  { id: "a", title: "A: greedy", rules: ["monroe"], uses: [] },
  { id: "b", title: "B: greedy, then reassigned", rules: ["monroe"], uses: [] },
  { id: "c", title: "C: beam search", rules: BOTH, uses: ["beam_width"] },
  { id: "gm", title: "GM: greedy by marginal gain", rules: BOTH, uses: [] },
  { id: "p", title: "P: greedy by coverage", rules: ["cc"], uses: [] },
  { id: "r", title: "R: best of random samples", rules: BOTH, uses: ["samples", "seed"] },
];

/** @param {string} id */
export const algorithmOf = (id) => ALGORITHMS.find((algorithm) => algorithm.id === id);

/** Whether the algorithm searches for a proof, for as long as it may. @param {string} id */
export const isSearch = (id) => algorithmOf(id)?.uses.includes("time_limit") ?? false;
