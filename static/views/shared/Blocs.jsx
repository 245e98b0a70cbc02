import { Fragment } from "preact";
import { counted, number, ordinal } from "../../ui/format.js";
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
          <Ranking bloc={bloc} />
          <span class="bloc-choice">
            {!bloc.ranking.flat().includes(bloc.candidate) && (
              <mark>
                <bdi>{bloc.candidate}</bdi>
              </mark>
            )}{" "}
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

/** @param {{bloc: Bloc}} props */
function Ranking({ bloc }) {
  return (
    <span class="bloc-ranking">
      {bloc.ranking.length === 0 && "A blank ballot"}
      {bloc.ranking.flatMap((place, rank) =>
        place.map((name, index) => (
          <Fragment key={name}>
            {index > 0 ? " = " : rank > 0 && " > "}
            {name === bloc.candidate ? (
              <mark>
                <bdi>{name}</bdi>
              </mark>
            ) : (
              <bdi>{name}</bdi>
            )}
          </Fragment>
        )),
      )}
      {bloc.is_cut && " …"}
    </span>
  );
}
