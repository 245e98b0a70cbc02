import { counted, number } from "../../ui/format.js";
import { Blocs } from "../shared/Blocs.jsx";
import { Names } from "../shared/Names.jsx";

/**
 * @typedef {{names: string[], value: number, mark: string, at_most: boolean}} Score
 *
 * @typedef {object} Explanation as analysis/stepwise/explanation.py describes it
 * @property {string} title
 * @property {string} text
 * @property {string[]} committee
 * @property {string} tie
 * @property {string} measure
 * @property {Score[]} scores
 * @property {number} more_scores
 * @property {import("../shared/Blocs.jsx").Bloc[]} voters
 * @property {number} more_voters
 */

const NAMES_IN_A_ROW = 5;
const STRONG_MARKS = ["picked", "best", "better", "best so far", "new best", "leads"];

/** @param {{step: Explanation}} props */
export function Step({ step }) {
  return (
    <div class="stack" id="step">
      <div class="stack tight step-story" aria-live="polite" aria-atomic="true">
        <h3>{step.title}</h3>
        <p>{step.text}</p>
        {step.tie && (
          <p class="notice warn">
            <strong>Tie.</strong> {step.tie}
          </p>
        )}
      </div>
      {step.committee.length > 0 && step.measure !== "Satisfaction" && (
        <div class="row">
          <span class="label">Members</span>
          <Names names={step.committee} />
        </div>
      )}
      {step.scores.length > 0 && <Scores step={step} />}
      {step.voters.length > 0 && (
        <div class="stack tight">
          <h4 class="label">The voters placed</h4>
          <Blocs blocs={step.voters} more={step.more_voters} />
        </div>
      )}
    </div>
  );
}

/** @param {{step: Explanation}} props */
function Scores({ step: { measure, scores, more_scores: more } }) {
  const highest = Math.max(1, ...scores.map(({ value }) => value));
  return (
    <div class="stack tight">
      <h4 class="label">{measure}</h4>
      <ul class="scores plain-list">
        {scores.map(({ names, value, mark, at_most: atMost }, index) => (
          <li key={index} class={STRONG_MARKS.includes(mark) ? "strong" : ""}>
            <bdi>{shortened(names)}</bdi>
            <span class="score-track" aria-hidden="true">
              <span
                class={atMost ? "ceiling" : ""}
                style={{ width: `${(100 * Math.max(value, 0)) / highest}%` }}
              />
            </span>
            <span class="number">
              {atMost && "≤ "}
              {number(value)}
            </span>
            <span class="score-mark">{mark}</span>
          </li>
        ))}
      </ul>
      {more > 0 && <p class="hint">Not listed: {counted(more, "other")}.</p>}
      {scores.some((score) => score.at_most) && (
        <p class="hint">≤ marks a ceiling: the true figure is no higher.</p>
      )}
    </div>
  );
}

/** Partial committees differ most in their latest members. @param {string[]} names */
function shortened(names) {
  if (names.length <= NAMES_IN_A_ROW) return names.join(", ");
  return `${counted(names.length - NAMES_IN_A_ROW + 1, "other")}, ${names.slice(1 - NAMES_IN_A_ROW).join(", ")}`;
}
