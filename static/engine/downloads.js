// Fetching the runtime's files from the site, with progress.

import { unzipSync } from "fflate";

/** @param {RuntimeFile} file */
export function address(file) {
  return new URL(`../${file.path}`, import.meta.url).href;
}

/** @param {Response} response */
export function bodyOf(response) {
  if (!response.ok || !response.body) throw new Error(`${response.url} answered ${response.status}`);
  return response.body;
}

/**
 * Returns a function that adds the bytes of a stream to the progress of `files`.
 * @param {RuntimeFile[]} files
 * @param {(fraction: number) => void} report
 */
export function meter(files, report) {
  const total = files.reduce((sum, file) => sum + file.bytes, 0);
  let arrived = 0;
  let reported = 0;
  report(0);
  /** @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream */
  return (stream) =>
    stream.pipeThrough(
      new TransformStream({
        transform(chunk, controller) {
          arrived += chunk.length;
          const percent = Math.min(100, Math.floor((100 * arrived) / total));
          if (percent > reported) report(percent / 100);
          reported = percent;
          controller.enqueue(chunk);
        },
      }),
    );
}

/** @param {ReadableStream} stream */
async function readAll(stream) {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @param {RuntimeFile} file @param {ReturnType<typeof meter>} count */
export async function fetchBytes(file, count) {
  return readAll(count(bodyOf(await fetch(address(file)))));
}

/**
 * A pack is an uncompressed zip inside gzip: smaller than a zip, and inflated natively as it arrives.
 * @param {RuntimeFile} file
 * @param {ReturnType<typeof meter>} count
 */
export async function fetchPack(file, count) {
  const stream = count(bodyOf(await fetch(address(file))));
  return unzipSync(await readAll(stream.pipeThrough(new DecompressionStream("gzip"))));
}
