import "./shared.css";

const MOST_SHOWN = 12;

/**
 * A committee in a table cell or a line. Those not in `beside` are marked as new, and shown first if it is long.
 * @param {{names: string[], beside?: string[]}} props
 */
export function Names({ names, beside = names }) {
  const known = new Set(beside);
  const isLong = names.length > MOST_SHOWN;
  const ordered = isLong ? [...names].sort((a, b) => Number(known.has(a)) - Number(known.has(b))) : names;
  /** @param {string} name */
  const tag = (name) => (
    <span key={name} class={known.has(name) ? "name-tag" : "name-tag new"}>
      {!known.has(name) && <span aria-hidden="true">+ </span>}
      <bdi>{name}</bdi>
      <span class="visually-hidden">{known.has(name) ? ", " : " (new), "}</span>
    </span>
  );
  return (
    <div class="name-tags">
      {ordered.slice(0, MOST_SHOWN).map(tag)}
      {isLong && (
        <details>
          <summary>{names.length - MOST_SHOWN} more</summary>
          <div class="name-tags">{ordered.slice(MOST_SHOWN).map(tag)}</div>
        </details>
      )}
    </div>
  );
}
