/**
 * A ballot on one line. The signs are set apart, since a name may hold one too.
 * @param {{tiers: string[][], isCut?: boolean, marked?: string}} props
 */
export function Ranking({ tiers, isCut = false, marked }) {
  if (!tiers.length) return <span class="muted">nobody ranked</span>;
  return (
    <span class="ranking">
      {tiers.flatMap((tier, level) =>
        tier.map((name, at) => (
          <span key={name}>
            {(level > 0 || at > 0) && <span class="muted">{at ? " = " : " › "}</span>}
            <bdi class={name === marked ? "marked" : undefined}>{name}</bdi>
          </span>
        )),
      )}
      {isCut && <span class="muted"> …</span>}
    </span>
  );
}
