// The site's files in the browser's storage. Their names hold their hash, so releases can share one store.

/** Several copies of the site may live on one host. @param {string} root The address of this one. */
export function openStore(root) {
  return caches.open(`fullrep ${root}`);
}
