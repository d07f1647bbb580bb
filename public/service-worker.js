// Keeps one whole release for use offline. A new release waits until no open tab runs the old one.

/**
 * Written by scripts/lib/finish-site.js: each file with its hash.
 * @type {{ name: string, files: Record<string, string> }}
 */
const RELEASE = { name: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Two copies of the site on one host share their caches.
const CACHE_PREFIX = `parselab ${scope} `;
const CACHE = CACHE_PREFIX + RELEASE.name;

async function install() {
  // The hashes refuse a host that is halfway through an upload. The page is asked for as hosts prefer it, by folder.
  const requests = Object.entries(RELEASE.files).map(
    ([file, integrity]) => new Request(file === "index.html" ? scope : file, { integrity, cache: "no-cache" }),
  );
  await (await caches.open(CACHE)).addAll(requests);
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function takeOverFromOneTab() {
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true });
  if (tabs.filter((tab) => tab.url.startsWith(scope)).length <= 1) await worker.skipWaiting();
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/index\.html$/, "");
  return (await caches.match(address, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(takeOverFromOneTab()));
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
