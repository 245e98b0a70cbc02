// Requests and events travel as JSON, with long texts and bytes beside it.

/** @import { Large, ToWorker } from "./protocol.js" */

const LONG_TEXT = 10_000;
const KEPT_VALUES = 2;

/** @param {unknown} value @returns {value is Large} */
function isLarge(value) {
  if (typeof value === "string") return value.length >= LONG_TEXT;
  return value instanceof Uint8Array || value instanceof ArrayBuffer || value instanceof Blob;
}

/** The large values that one worker holds, so that each crosses once however many requests carry it. */
export class HeldValues {
  /** @type {Map<Large, number>} From the least to the most recently used. */
  #keys = new Map();
  #lastKey = 0;
  #post;

  /** @param {(message: ToWorker) => void} post */
  constructor(post) {
    this.#post = post;
  }

  /** @param {object} request @param {(json: string) => void} deliver */
  send(request, deliver) {
    deliver(JSON.stringify(request, (_, value) => (isLarge(value) ? { $held: this.#hold(value) } : value)));
    for (const [value, key] of [...this.#keys].slice(0, -KEPT_VALUES)) {
      this.#keys.delete(value);
      this.#post({ type: "release", key });
    }
  }

  /** @param {Large} value */
  #hold(value) {
    let key = this.#keys.get(value);
    if (key === undefined) {
      key = ++this.#lastKey;
      this.#post({ type: "hold", key, value });
    }
    this.#keys.delete(value);
    this.#keys.set(value, key);
    return key;
  }
}

/** @param {string} json @param {Uint8Array[]} binaries */
export function decodeEvent(json, binaries) {
  if (binaries.length === 0) return JSON.parse(json);
  return JSON.parse(json, (_, value) => (typeof value?.$bytes === "number" ? binaries[value.$bytes] : value));
}
