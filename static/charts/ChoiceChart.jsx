import { number } from "../ui/format.js";
import { Chart, wholeTicks } from "./Chart.jsx";
import { LEVELS } from "./levels.js";

const ROW_HEIGHT = 34;
const LETTER_WIDTH = 7;

/** A name on at most two lines. @param {string} name @param {number} room letters on a line */
function fitted(name, room) {
  /** @param {string} text */
  const cut = (text) => ([...text].length > room ? `${[...text].slice(0, room - 1).join("")}…` : text);
  const gap = Math.max(name.lastIndexOf(" ", room), name.lastIndexOf("-", room - 1));
  if (name.length <= room || gap < 1) return [cut(name)];
  return [name.slice(0, gap + 1).trim(), cut(name.slice(gap + 1))];
}

/**
 * A bar for each row, split by the choice that its voters got.
 * @param {{title: string, filename: string, heading: string, rows: {name: string, amounts: number[]}[]}} props
 *   `heading` says what the rows are, and `amounts` follow the `LEVELS`
 */
export function ChoiceChart({ title, filename, heading, rows }) {
  const parts = rows.flatMap(({ amounts }, row) => {
    let end = 0;
    return amounts.flatMap((amount, at) => {
      end += amount;
      return amount ? [{ row, start: end - amount, end, amount, ...LEVELS[at] }] : [];
    });
  });
  const longest = Math.max(...parts.map(({ end }) => end));
  const firsts = rows.slice(0, 10).map(({ name, amounts }) => `${name} ${number(amounts[0])}`);
  return (
    <Chart
      title={title}
      description={`Voters who get their first choice: ${firsts.join(", ")}. “Show the numbers” has the rest.`}
      filename={filename}
      legend={LEVELS.filter(({ label }) => parts.some((part) => part.label === label))}
      table={{
        columns: [heading, ...LEVELS.map(({ label }) => label)],
        rows: rows.map(({ name, amounts }) => [name, ...amounts]),
      }}
      deps={[JSON.stringify(rows)]}
      plot={(Plot, width) => {
        const isNarrow = width < 480;
        const names = rows.map(({ name }) => fitted(name, isNarrow ? 12 : 20));
        const margin = 12 + LETTER_WIDTH * Math.max(...names.flat().map((line) => line.length));
        /** Words in the bars that have room, so that colour is not the only clue. @param {(typeof parts)[number]} part */
        const words = ({ short, amount }) =>
          [`${short}: ${number(amount)}`, short].find(
            (text) => text.length * LETTER_WIDTH + 4 <= (amount / longest) * (width - margin),
          );
        return {
          height: ROW_HEIGHT * rows.length + 40,
          marginLeft: margin,
          marginTop: 0,
          marginBottom: 40,
          x: {
            domain: [0, longest],
            label: "Voters",
            labelArrow: "none",
            ticks: Math.min(longest, isNarrow ? 3 : 6),
            tickFormat: wholeTicks(longest),
          },
          y: { type: "band", domain: rows.map((_, row) => row) },
          color: { type: "identity" },
          marks: [
            Plot.axisY({ label: null, tickSize: 0, tickFormat: (row) => names[row].join("\n") }),
            Plot.barX(parts, { y: "row", x1: "start", x2: "end", fill: "color", insetRight: 1 }),
            Plot.text(parts, {
              y: "row",
              x: ({ start, end }) => (start + end) / 2,
              text: words,
              fill: "ink",
            }),
          ],
        };
      }}
    />
  );
}
