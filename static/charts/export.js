// A chart as a file that stands alone: with its title, its legend and real colours in place of CSS variables.

import { download } from "../ui/download.js";
import { SYMBOL_PATHS } from "./series.js";

const MARGIN = 16;
const LINE = 22;
const LETTER_WIDTH = 7.5;

/** @typedef {{title: string, description: string, legend: import("./series.js").Key[]}} Labels */

/**
 * @param {SVGSVGElement} chart
 * @param {Labels} labels
 * @param {string} filename
 */
export function saveSvg(chart, labels, filename) {
  download(filename, standalone(chart, labels), "image/svg+xml");
}

/**
 * @param {SVGSVGElement} chart
 * @param {Labels} labels
 */
function standalone(chart, { title, description, legend }) {
  const style = getComputedStyle(chart);
  const width = Math.max(chart.width.baseVal.value, title.length * (LETTER_WIDTH + 1)) + 2 * MARGIN;
  const root = element("svg", {
    fill: style.color,
    color: style.color,
    "font-family": "system-ui, sans-serif",
  });
  root.append(
    element("title", {}, title),
    element("desc", {}, description),
    element("rect", { width: "100%", height: "100%", fill: "var(--plot-background)" }),
    element("text", { x: MARGIN, y: MARGIN + 12, "font-size": 15, "font-weight": 600 }, title),
  );

  let [x, y] = [MARGIN, MARGIN + 12 + LINE];
  for (const { label, color, symbol = "square" } of legend) {
    const needed = 32 + label.length * LETTER_WIDTH;
    if (x > MARGIN && x + needed > width) [x, y] = [MARGIN, y + LINE];
    root.append(
      element("path", { d: SYMBOL_PATHS[symbol], fill: color, transform: `translate(${x + 7} ${y - 4})` }),
      element("text", { x: x + 18, y, "font-size": 13 }, label),
    );
    x += needed;
  }

  const top = legend.length ? y + 10 : y - 10;
  const body = element("g", { transform: `translate(${MARGIN} ${top})` });
  const copy = /** @type {SVGSVGElement} */ (chart.cloneNode(true));
  copy.setAttribute("overflow", "visible");
  body.append(copy);
  root.append(body);
  const height = top + chart.height.baseVal.value + MARGIN;
  root.setAttribute("viewBox", `0 0 ${width} ${height}`);
  root.setAttribute("width", String(width));
  root.setAttribute("height", String(height));
  resolveColours(root, style);
  // XML cannot hold most control characters, and a name might.
  return new XMLSerializer().serializeToString(root).replace(/[^\P{Cc}\t\n\r]/gu, " ");
}

/**
 * @param {SVGElement} root
 * @param {CSSStyleDeclaration} style
 */
function resolveColours(root, style) {
  for (const node of root.querySelectorAll("[fill^='var('], [stroke^='var(']")) {
    for (const name of ["fill", "stroke"]) {
      const variable = node.getAttribute(name)?.match(/^var\((--[\w-]+)/)?.[1];
      if (variable) node.setAttribute(name, style.getPropertyValue(variable).trim());
    }
  }
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function element(tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.textContent = text;
  return node;
}
