// The service worker that keeps a copy of the site. The build puts SITE, a version and its files, above this.
const { scope } = self.registration;
const PREFIX = `sepscope ${scope} `;
const CACHE = PREFIX + SITE.version;
const PATIENCE_MS = 3000;

const ownCaches = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

async function install() {
  // The page is kept under the folder's address, because many hosts redirect index.html there.
  const files = SITE.files.map(
    (file) => new Request(file === 'index.html' ? scope : file, { cache: 'no-cache' }),
  );
  try {
    await (await caches.open(CACHE)).addAll(files);
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
  await self.skipWaiting();
}

async function activate() {
  // The version before this one stays, for tabs that still run it and have parts of it yet to load.
  const older = (await ownCaches()).filter((name) => name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function answer(request, file) {
  const options = { ignoreSearch: true, ignoreVary: true };
  // An asset's name holds a hash of its content, so a copy from any version is right.
  if (file.startsWith('assets/')) return (await caches.match(request, options)) ?? fetch(request);
  const kept = await caches.match(file === 'index.html' ? scope : request, { ...options, cacheName: CACHE });
  if (!kept) return fetch(request);
  const fresh = fetch(request, { cache: 'no-cache' }).then(
    (response) => (response.status < 400 ? response : kept),
    () => kept,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { method, url } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  event.respondWith(answer(event.request, url.slice(scope.length).replace(/[?#].*/, '')));
});
