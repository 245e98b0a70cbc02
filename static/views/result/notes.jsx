import { jumpTo } from "../../state/actions.js";
import { counted, number } from "../../ui/format.js";
import { Ranking } from "../../ui/Ranking.jsx";

/** @typedef {{result: import("../../state/events.js").Result}} Props */

const SPLITS_IN_SIGHT = 3;

/** @param {Props} props */
export function Unranked({ result: { unranked } }) {
  if (!unranked) return null;
  return (
    <p class="notice warn">
      {counted(unranked, "voter")} {unranked === 1 ? "is" : "are"} placed with someone they did not rank.{" "}
      <button type="button" class="link screen-only" onClick={() => jumpTo("voters", { unranked: true })}>
        See who
      </button>
    </p>
  );
}

/** @param {Props} props */
export function Splits({ result: { splits, num_splits } }) {
  if (!num_splits) return null;
  return (
    <details class="small" open={num_splits <= SPLITS_IN_SIGHT}>
      <summary>Equal ballots were split between members</summary>
      <ul class="stack tight">
        {splits.map(({ shares, ...ballot }, index) => (
          <li key={index}>
            Of the {number(shares.reduce((sum, [, amount]) => sum + amount, 0))} who ranked{" "}
            <Ranking ballot={ballot} />:{" "}
            <strong>{shares.map(([member, amount]) => `${number(amount)} to ${member}`).join(", ")}</strong>
          </li>
        ))}
        {num_splits > splits.length && <li>and {counted(num_splits - splits.length, "more ranking")}</li>}
      </ul>
      <p class="muted splits-rule">
        The group sizes call for this. Among equal ballots, earlier voters go to the member shown first.
      </p>
    </details>
  );
}
