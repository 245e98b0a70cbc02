// A chart that follows its container's width, with a legend, a table of its numbers and an SVG export.

import { useEffect, useRef, useState } from "preact/hooks";
import { Scroller } from "../ui/Scroller.jsx";
import "./chart.css";
import { saveSvg } from "./export.js";
import { SYMBOL_PATHS } from "./series.js";

export { SERIES, SYMBOLS } from "./series.js";

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 5 });

/**
 * Labels for an axis of whole numbers: empty for a fraction, and short if the numbers are large.
 * @param {number} largest
 * @returns {(value: number) => string}
 */
export const wholeTicks = (largest) => (value) => {
  if (!Number.isInteger(value)) return "";
  return largest < 100_000 ? value.toLocaleString("en") : COMPACT.format(value);
};

/** @typedef {typeof import("./plot.js")} Plot */
/** @typedef {import("./series.js").Key} Key */
/** @typedef {{columns: string[], rows: (string | number)[][]}} Table */

/**
 * @param {object} props
 * @param {string} props.title
 * @param {string} props.description What the chart shows, for those who cannot see it.
 * @param {string} props.filename Without the extension.
 * @param {(Plot: Plot, width: number) => import("@observablehq/plot").PlotOptions} props.plot
 * @param {unknown[]} props.deps The chart is drawn again when one of these changes.
 * @param {Key[]} [props.legend]
 * @param {Table} [props.table]
 */
export function Chart({ title, description, filename, plot, deps, legend = [], table }) {
  const frame = useRef(/** @type {HTMLDivElement | null} */ (null));
  const width = useWidth(frame);
  const [library, setLibrary] = useState(/** @type {Plot | "failed" | null} */ (null));
  const [showsTable, setShowsTable] = useState(false);
  const ready = library !== null && library !== "failed";

  useEffect(() => {
    import("./plot.js").then(setLibrary, () => setLibrary("failed"));
  }, []);

  useEffect(() => {
    if (!ready || !width) return;
    const svg = library.plot({ ...plot(library, width), width, figure: false, className: "chart-plot" });
    // The content security policy forbids Plot's own style element; chart.css stands in for it.
    svg.querySelector("style")?.remove();
    // Plot labels plain groups, which ARIA forbids. The frame speaks for the whole picture.
    for (const group of svg.querySelectorAll("[aria-label]")) {
      group.setAttribute("data-mark", group.getAttribute("aria-label") ?? "");
      group.removeAttribute("aria-label");
    }
    svg.setAttribute("font-size", "12");
    frame.current?.replaceChildren(svg);
  }, [library, width, ...deps]);

  const save = () => {
    const svg = frame.current?.querySelector("svg");
    if (svg) saveSvg(svg, { title, description, legend }, `${filename}.svg`);
  };

  return (
    <figure class="chart">
      <figcaption>{title}</figcaption>
      {legend.length > 0 && <Legend keys={legend} />}
      <div
        ref={frame}
        class="chart-frame"
        role="img"
        aria-label={description}
        hidden={library === "failed"}
      />
      {library === "failed" && (
        <p role="alert">The chart could not be loaded. Reload the page to try again.</p>
      )}
      <div class="chart-actions">
        {table && (
          <button type="button" aria-expanded={showsTable} onClick={() => setShowsTable(!showsTable)}>
            {showsTable ? "Hide the numbers" : "Show the numbers"}
          </button>
        )}
        <button type="button" disabled={!ready} onClick={save}>
          Save as SVG
        </button>
      </div>
      {table && showsTable && <Numbers title={title} table={table} />}
    </figure>
  );
}

/** @param {{current: HTMLElement | null}} element */
function useWidth(element) {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

/** @param {{keys: Key[]}} props */
function Legend({ keys }) {
  return (
    <ul class="chart-legend">
      {keys.map(({ label, color, symbol = "square" }) => (
        <li key={label}>
          <svg viewBox="-7 -7 14 14" width="14" height="14" aria-hidden="true">
            <path d={SYMBOL_PATHS[symbol]} fill={color} />
          </svg>
          {label}
        </li>
      ))}
    </ul>
  );
}

/** @param {{title: string, table: Table}} props */
function Numbers({ title, table }) {
  return (
    <Scroller label={`${title}: the numbers`}>
      <table class="chart-numbers">
        <thead>
          <tr>
            {table.columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row, index) => (
            <tr key={index}>
              {row.map((cell, column) => (
                <td key={column}>{typeof cell === "number" ? cell.toLocaleString("en") : cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
