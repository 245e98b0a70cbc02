const COLOURS = 10;

/** @param {number} index a member's place in the committee, from 0 */
export const memberColour = (index) => `var(--series-${index % COLOURS})`;

/**
 * A member's name behind their colour. A number there would read as a rank.
 * @param {{name: string, index: number}} props
 */
export function Member({ name, index }) {
  return (
    <span class="member">
      <span class="member-mark" style={{ "--colour": memberColour(index) }} />
      <bdi>{name}</bdi>
    </span>
  );
}
