/**
 * A frame that lets a wide table scroll, by keyboard too.
 * @param {{label: string, children: import("preact").ComponentChildren}} props
 */
export function Scroller({ label, children }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll only what has the focus
    <section class="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
