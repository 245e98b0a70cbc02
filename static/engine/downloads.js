// Fetching the runtime's files from the site, with progress.

import { unzipSync } from "fflate";
import { openStore } from "./store.js";

const ROOT = new URL("..", import.meta.url).href;

/** @param {RuntimeFile} file */
export function address(file) {
  return ROOT + file.path;
}

/** @param {ReadableStream} stream */
async function readAll(stream) {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Files that arrive together, with one measure of progress. */
export class Download {
  #arrived = 0;
  #percent = 0;
  /** @type {Map<string, Response>} */
  #copies = new Map();
  #total;
  #report;

  /** @param {RuntimeFile[]} files @param {(fraction: number) => void} report */
  constructor(files, report) {
    this.#total = files.reduce((sum, file) => sum + file.bytes, 0);
    this.#report = report;
    report(0);
  }

  /** @param {RuntimeFile} file @param {Response} [started] The answer, if the file has been asked for. */
  async stream(file, started) {
    const response = started ?? (await fetch(address(file)));
    this.#copies.set(address(file), response.clone());
    if (!response.ok || !response.body) throw new Error(`${file.path} answered ${response.status}`);
    return response.body.pipeThrough(
      new TransformStream({
        transform: (chunk, controller) => {
          this.#count(chunk.length);
          controller.enqueue(chunk);
        },
      }),
    );
  }

  /** @param {RuntimeFile} file */
  async bytes(file) {
    return readAll(await this.stream(file));
  }

  /**
   * A pack is an uncompressed zip inside gzip: smaller than a zip, and inflated natively as it arrives.
   * @param {RuntimeFile} file
   */
  async pack(file) {
    const stream = await this.stream(file);
    return unzipSync(await readAll(stream.pipeThrough(new DecompressionStream("gzip"))));
  }

  /** Store the files for offline use, once they have proved sound, so that none is downloaded twice. */
  async keep() {
    try {
      const store = await openStore(ROOT);
      for (const [url, copy] of this.#copies) {
        if (!(await store.match(url))) await store.put(url, copy);
      }
    } catch {
      // Storage is full, blocked or absent. The files will be fetched again next time.
    }
    this.#copies.clear();
  }

  /** @param {number} bytes */
  #count(bytes) {
    this.#arrived += bytes;
    const percent = Math.min(100, Math.floor((100 * this.#arrived) / this.#total));
    if (percent > this.#percent) this.#report(percent / 100);
    this.#percent = percent;
  }
}
