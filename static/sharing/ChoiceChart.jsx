import { Chart, SERIES } from "../charts/Chart.jsx";
import { levelsOf } from "../views/result/levels.js";

const LONGEST_LABEL = 18;
const ROW_HEIGHT = 30;

/** The members' bars as one chart, to save. @param {{groups: import("../state/events.js").Group[]}} props */
export function ChoiceChart({ groups }) {
  const levels = groups.map(levelsOf);
  const used = levels[0].map((_, at) => at).filter((at) => levels.some((own) => own[at].amount));
  /** @type {import("../charts/series.js").Key[]} */
  const legend = used.map((at) => ({ label: levels[0][at].label, color: SERIES[at], symbol: "square" }));
  const bars = levels.flatMap((own, row) => {
    let end = 0;
    return own.flatMap(({ amount, label }, at) => {
      end += amount;
      return amount ? [{ row, amount, label, start: end - amount, end, colour: SERIES[at] }] : [];
    });
  });
  const longest = Math.max(...groups.map(({ size }) => size));
  /** @param {number} row */
  const label = (row) => {
    const letters = [...groups[row].member];
    return letters.length > LONGEST_LABEL
      ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`
      : letters.join("");
  };
  return (
    <Chart
      title="The choices that voters got"
      description="A bar for each member, split by the choice that the member was for their voters."
      filename="choices"
      legend={legend}
      table={{
        columns: ["Member", ...legend.map((key) => key.label)],
        rows: groups.map(({ member }, row) => [member, ...used.map((at) => levels[row][at].amount)]),
      }}
      deps={[groups]}
      plot={(Plot, width) => ({
        height: 44 + ROW_HEIGHT * groups.length,
        marginLeft: 16 + 7 * Math.max(...groups.map((_, row) => label(row).length)),
        marginBottom: 38,
        x: { label: "Voters", ticks: Math.min(longest, 5) },
        y: { type: "band", domain: groups.map((_, row) => row), tickFormat: label, tickSize: 0, label: null },
        marks: [
          Plot.barX(bars, {
            x1: "start",
            x2: "end",
            y: "row",
            fill: "colour",
            stroke: "var(--plot-background)",
          }),
          // Words in the bars that have room for them, so that colour is not the only clue.
          Plot.text(
            bars.filter(({ amount, label }) => ((width - 160) * amount) / longest > 7 * label.length),
            {
              x: ({ start, end }) => (start + end) / 2,
              y: "row",
              text: "label",
              fill: "var(--plot-background)",
            },
          ),
        ],
      })}
    />
  );
}
