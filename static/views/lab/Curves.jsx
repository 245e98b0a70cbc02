// A table as one chart for each rule, with a line for each algorithm.

import { Chart, SERIES, SYMBOLS } from "../../charts/Chart.jsx";

// An algorithm looks the same in every chart.
const ORDER = ["C", "A", "R", "GM", "B", "P", "auto", "exact", "ILP"];

/** @param {string} algorithm */
function keyOf(algorithm) {
  const place = Math.max(ORDER.indexOf(algorithm), 0);
  return { label: algorithm, color: SERIES[place], symbol: SYMBOLS[place % SYMBOLS.length] };
}

/** @param {{table: import("./events.js").Table, name: string}} props */
export function Curves({ table, name }) {
  const isTime = table.measure === "seconds";
  const places = table.lines.map((line) => line.x);
  const points = table.columns.flatMap(([rule, algorithm], column) =>
    table.lines
      .map(({ x, entries }) => ({ x, y: entries[column].value, rule, ...keyOf(algorithm) }))
      .filter(({ y }) => y !== null && (y > 0 || !isTime)),
  );
  // Both rules share one scale, so that their charts compare.
  const values = points.map(({ y }) => Number(y));
  return (
    <div class="columns lab-pair">
      {[...new Set(table.columns.map(([rule]) => rule))].map((rule) => {
        const own = points.filter((point) => point.rule === rule);
        return (
          <Chart
            key={rule}
            title={`${rule}: ${table.setting}`}
            description={`${table.quantity} against ${table.axis} under ${rule}. The table below has the numbers.`}
            filename={`${name}-${table.measure}-${rule.toLowerCase()}`}
            legend={table.columns.filter((column) => column[0] === rule).map((column) => keyOf(column[1]))}
            deps={[JSON.stringify([points, places])]}
            plot={(Plot) => ({
              height: 250,
              marginLeft: 52,
              marginRight: 24,
              marginTop: 28,
              marginBottom: 40,
              x: {
                label: table.axis,
                domain: [Math.min(...places), Math.max(...places)],
                ticks: 5,
                inset: 8,
              },
              y: {
                label: table.quantity,
                grid: true,
                nice: true,
                ticks: 5,
                ...(isTime ? timeScale(values) : shareScale(values)),
              },
              color: { type: "identity" },
              marks: [
                Plot.line(own, { x: "x", y: "y", z: "label", stroke: "color" }),
                Plot.dot(own, { x: "x", y: "y", fill: "color", symbol: "symbol", r: 3.5 }),
              ],
            })}
          />
        );
      })}
    </div>
  );
}

/** Never so narrow that noise looks like a trend. @param {number[]} shares */
function shareScale(shares) {
  return { domain: [Math.min(0.99, ...shares), 1] };
}

/** Whole powers of ten, with a line at each. @param {number[]} seconds */
function timeScale(seconds) {
  const powers = seconds.length ? seconds.map(Math.log10) : [0];
  const [low, high] = [Math.floor(Math.min(...powers)), Math.floor(Math.max(...powers)) + 1];
  const ticks = Array.from({ length: high - low + 1 }, (_, step) => Number(`1e${low + step}`));
  return { type: /** @type {const} */ ("log"), domain: [ticks[0], ticks.at(-1)], ticks, tickFormat: String };
}
