import { counted, number, ordinal } from "../../ui/format.js";
import { Ranking } from "../../ui/Ranking.jsx";
import "./shared.css";

/**
 * @typedef {object} Bloc voters with one ballot, as analysis/ballots.py describes them
 * @property {number} count
 * @property {number} cast_by
 * @property {string[]} names
 * @property {string[][]} ranking
 * @property {boolean} is_cut
 * @property {string} candidate
 * @property {number} choice
 * @property {number} points
 */

/**
 * Ballots, each with one candidate marked.
 * @param {{blocs: Bloc[], more: number}} props `more` counts the voters who are not listed
 */
export function Blocs({ blocs, more }) {
  return (
    <ul class="blocs plain-list">
      {blocs.map((bloc, index) => (
        <li key={index}>
          <span class="bloc-who">{who(bloc)}</span>
          <span class="bloc-ranking">
            <Ranking ballot={bloc} marked={bloc.candidate} />
          </span>
          <span class="bloc-choice">
            {!bloc.ranking.flat().includes(bloc.candidate) && <bdi class="marked">{bloc.candidate}</bdi>}{" "}
            {bloc.choice ? `${ordinal(bloc.choice)} choice` : "not ranked"}
            <span class="muted">
              , {counted(bloc.points, "point")}
              {bloc.count > 1 && " each"}
            </span>
          </span>
        </li>
      ))}
      {more > 0 && <li class="muted">and {counted(more, "more voter")}</li>}
    </ul>
  );
}

/** @param {Bloc} bloc */
function who({ count, cast_by: castBy, names }) {
  const named = names.join(", ");
  if (names.length === castBy && count === castBy) return named;
  const amount =
    count === castBy ? counted(count, "voter") : `${number(count)} of ${counted(castBy, "voter")}`;
  return named ? `${amount} (${named}${names.length < castBy ? ", …" : ""})` : amount;
}
