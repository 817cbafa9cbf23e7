// Runs Evenhand's handlers off the page's thread. Requests are taken one at a time.
import * as highs from "./highs.js";

/** @type {number} */
let current;

/**
 * The runtime decodes Unicode itself. Text comes in pieces, which an encoding with shift states would not survive.
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {boolean} fatal
 */
function decode(name, bytes, fatal) {
  try {
    const decoder = new TextDecoder(name, { fatal });
    return /^(utf|iso-2022)/.test(decoder.encoding) ? null : decoder.decode(bytes);
  } catch {
    return null;
  }
}

async function start() {
  const address = new URL("_framework/dotnet.js", import.meta.url).href;
  const runtime = await (await import(address)).dotnet.create();
  runtime.setModuleImports("highs", highs);
  runtime.setModuleImports("worker", {
    decode,
    send: (/** @type {number} */ status, /** @type {string} */ type, /** @type {Uint8Array} */ body) =>
      postMessage({ id: current, status, type, body }),
  });
  return (await runtime.getAssemblyExports("Evenhand.Site")).Evenhand.Site.Worker;
}

const handlers = start();
let queue = Promise.resolve();

// The runtime takes a worker with an onmessage property for one of its own threads, so this must be a listener.
addEventListener("message", ({ data: { id, route, query, body } }) => {
  queue = queue.then(async () => {
    current = id;
    try {
      await (await handlers).HandleAsync(route, query, body);
      postMessage({ id, isDone: true });
    } catch {
      postMessage({ id, hasFailed: true });
    }
  });
});
