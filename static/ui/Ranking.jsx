/**
 * A ballot on one line. The signs are set apart, since a name may hold one too.
 * @param {{ballot: import("../state/events.js").Ballot, marked?: string}} props
 */
export function Ranking({ ballot: { ranking, is_cut }, marked }) {
  if (!ranking.length) return <span class="muted">nobody ranked</span>;
  return (
    <span class="ranking">
      {ranking.flatMap((tier, level) =>
        tier.map((name, at) => (
          <span key={name}>
            {(level > 0 || at > 0) && <span class="muted">{at ? " = " : " › "}</span>}
            <bdi class={name === marked ? "marked" : undefined}>{name}</bdi>
          </span>
        )),
      )}
      {is_cut && <span class="muted">&nbsp;…</span>}
    </span>
  );
}
