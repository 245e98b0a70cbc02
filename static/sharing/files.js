import { run } from "../engine/index.js";

/**
 * Have Python write a file.
 * @param {string} job @param {Record<string, unknown>} request
 * @returns {Promise<{filename: string, content: Blob}>}
 */
export async function writeFile(job, request) {
  let filename = "";
  /** @type {BlobPart[]} */
  const pieces = [];
  /** @param {{filename?: string, piece: BlobPart}} event */
  function take(event) {
    filename = event.filename ?? filename;
    pieces.push(event.piece);
  }
  await run(job, request, take, { onRestart: () => pieces.splice(0) }).done;
  return { filename, content: new Blob(pieces) };
}
