import { encode } from "uqr";

/** The most bytes that any QR code holds. */
const CAPACITY = 2953;

/** @param {string} text */
export const fitsQrCode = (text) => new TextEncoder().encode(text).length <= CAPACITY;

/**
 * Black on white in the dark theme too, since many scanners need that.
 * @param {{text: string, label: string}} props `text` must pass `fitsQrCode`
 */
export function QrCode({ text, label }) {
  const { data, size } = encode(text, { ecc: "L", border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg class="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label}>
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join("")} fill="#000" shape-rendering="crispEdges" />
    </svg>
  );
}
