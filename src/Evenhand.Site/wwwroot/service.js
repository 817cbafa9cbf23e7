// The service worker. Each version of the site is cached whole, so that a page never mixes the files of two.
/// <reference lib="webworker" />

importScripts("files.js");
const scope = /** @type {ServiceWorkerGlobalScope & { site: { version: string, files: string[] } }} */ (/** @type {unknown} */ (self));

// Several sites may share one host.
const prefix = `evenhand ${scope.registration.scope} `;
const cacheName = prefix + scope.site.version;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll(scope.site.files.map(file => new Request(file, { cache: "no-cache" })));
}

async function dropOthers() {
  for (const name of await caches.keys()) if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  await scope.clients.claim();
}

/**
 * Some hosts redirect index.html to its folder and reply.html to reply. A browser refuses a redirected response as a page, so
 * it gets a plain copy; and the short address, which people then share, finds its file too.
 * @param {Request} request
 */
async function answer(request) {
  const address = request.url.split(/[?#]/)[0].replace(/\/$/, "/index.html");
  const cached = (await caches.match(address, { cacheName })) ?? (await caches.match(`${address}.html`, { cacheName }));
  if (!cached) return fetch(request);
  return cached.redirected ? new Response(cached.body, { headers: cached.headers }) : cached;
}

scope.addEventListener("install", event => event.waitUntil(install()));
scope.addEventListener("activate", event => event.waitUntil(dropOthers()));
scope.addEventListener("message", () => scope.skipWaiting());
scope.addEventListener("fetch", event => event.respondWith(answer(event.request)));
