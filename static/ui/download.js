const SECONDS_TO_START = 60;

/**
 * Save a file on the user's device.
 * @param {string} filename
 * @param {BlobPart | BlobPart[]} content
 * @param {string} [type]
 */
export function download(filename, content, type = "text/plain") {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob(Array.isArray(content) ? content : [content], { type }));
  anchor.download = filename;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), SECONDS_TO_START * 1000);
}
