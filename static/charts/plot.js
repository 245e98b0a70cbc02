// The parts of Observable Plot that the page uses. Naming them lets the bundler leave out the rest.

export {
  areaY,
  axisX,
  axisY,
  barX,
  barY,
  cell,
  dot,
  frame,
  gridX,
  gridY,
  line,
  lineY,
  link,
  plot,
  rect,
  ruleX,
  ruleY,
  text,
  tickX,
} from "@observablehq/plot";
