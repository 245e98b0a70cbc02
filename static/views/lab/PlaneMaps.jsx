// One election in the plane under both rules: voters take the colour and shape of their representative.

import { Chart, SERIES, SYMBOLS } from "../../charts/Chart.jsx";
import { counted, number, percent } from "../../ui/format.js";
import { JobStatus } from "../../ui/JobStatus.jsx";
import { useJob } from "../../ui/useJob.js";

/** @typedef {import("./events.js").Plane} Plane */

/** @type {Record<string, string>} */
const TITLES = {
  monroe: "Equal groups (Monroe)",
  cc: "Everyone gets their favourite winner (Chamberlin-Courant)",
};
const MOST_NAMED = 20;
const NARROW = 400;
const HALO = "var(--plot-background)";

/** @param {number} place */
const lookOf = (place) => ({ color: SERIES[place % SERIES.length], symbol: SYMBOLS[place % SYMBOLS.length] });

/** @param {{request: Record<string, string>}} props */
export function PlaneMaps({ request }) {
  /** @type {import("../../ui/useJob.js").Job<Plane | null>} */
  const job = useJob("lab_map", request);
  const plane = job.data;
  return (
    <section class="lab-section stack tight" aria-label="The map under each rule">
      <JobStatus job={job} working="Electing under both rules…" />
      {plane && (
        <>
          <div class="columns lab-pair">
            {Object.keys(plane.rules).map((rule) => (
              <RuleMap key={rule} plane={plane} rule={rule} />
            ))}
          </div>
          <p class="hint">
            Large marks are winners, and rings are the other candidates. Each voter has the colour and shape
            of their representative.
            {plane.total > plane.voters.length &&
              ` The maps show ${number(plane.voters.length)} of the ${number(plane.total)} voters, and all were counted.`}
          </p>
        </>
      )}
    </section>
  );
}

/** @param {{plane: Plane, rule: string}} props */
function RuleMap({ plane, rule }) {
  const { members, sizes, assignment, share, verdict } = plane.rules[rule];
  // Someone who wins under both rules looks the same on both maps.
  const first = plane.rules.monroe.members;
  const sparePlaces = first.flatMap((member, place) => (members.includes(member) ? [] : [place]));
  const looks = new Map(
    members.map((member) => [
      member,
      lookOf(first.includes(member) ? first.indexOf(member) : (sparePlaces.shift() ?? 0)),
    ]),
  );
  /** @param {number[]} point @param {number} member */
  const marked = ([x, y], member) => ({
    x,
    y,
    to: plane.candidates[member],
    name: plane.names[member],
    ...looks.get(member),
  });
  const voters = plane.voters.map((point, voter) => marked(point, assignment[voter]));
  const winners = members.map((member) => marked(plane.candidates[member], member));
  const losers = plane.candidates.filter((_, candidate) => !looks.has(candidate));
  const groups = members.map((member, place) => `${plane.names[member]}: ${counted(sizes[place], "voter")}`);
  const legend = members.map((member, place) => ({
    ...lookOf(0),
    ...looks.get(member),
    label: groups[place],
  }));
  const dots = { x: "x", y: "y", fill: "color", symbol: "symbol" };

  return (
    <div class="lab-map" data-map={rule}>
      <Chart
        title={TITLES[rule]}
        description={`A map of voters and their representatives. ${groups.join(". ")}.`}
        filename={`map-${rule}`}
        legend={members.length <= MOST_NAMED ? legend : []}
        table={{
          columns: ["Winner", "Voters"],
          rows: winners.map(({ name }, place) => [name, sizes[place]]),
        }}
        deps={[plane]}
        plot={(Plot, width) => ({
          height: width,
          margin: 1,
          x: { domain: [-0.04, 1.04], axis: null },
          y: { domain: [-0.03, 1.07], axis: null },
          color: { type: "identity" },
          marks: [
            Plot.frame({ strokeOpacity: 0.25, rx: 8 }),
            Plot.link(voters, {
              x1: "x",
              y1: "y",
              x2: (voter) => voter.to[0],
              y2: (voter) => voter.to[1],
              stroke: "color",
              strokeWidth: 0.6,
              strokeOpacity: Math.min(0.4, 60 / voters.length),
            }),
            Plot.dot(voters, { ...dots, r: voters.length > 500 || width < NARROW ? 2 : 2.8 }),
            Plot.dot(losers, { r: 5, stroke: "currentColor", strokeOpacity: 0.65, strokeWidth: 1.3 }),
            Plot.dot(winners, {
              ...dots,
              r: width < NARROW ? 7 : 9,
              stroke: "currentColor",
              strokeWidth: 1.8,
            }),
            Plot.text(members.length <= MOST_NAMED ? winners : [], {
              x: "x",
              y: "y",
              text: "name",
              dy: -21,
              fontSize: 15,
              fontWeight: 700,
              fill: "currentColor",
              stroke: HALO,
              strokeWidth: 4,
            }),
          ],
        })}
      />
      <p class="small">
        {percent(share)} of the ideal satisfaction. {verdict}.
      </p>
    </div>
  );
}
