// Takes the place of the server's transport.js: requests go to a web worker, and nothing leaves the browser.
import "./offline.js";

const FAILURE = "This browser could not do that, perhaps for lack of memory. The evenhand command takes larger files.";

/** @typedef {{ status: number, type: string, body: Uint8Array<ArrayBuffer> }} Part */
/** @typedef {{ parts: Part[], onLine?: (line: import("./types.js").Line) => void, resolve: (response: Response) => void, reject: (error: Error) => void }} Call */

/** @type {Map<number, Call>} */
const calls = new Map();
let nextId = 0;
let worker = startWorker();

/** @type {import("./types.js").Result | undefined} */
let soFar;

export const DEFAULT_SECONDS = 30;

function startWorker() {
  const started = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  started.addEventListener("error", () => restart());
  started.addEventListener("message", ({ data }) => {
    const call = calls.get(data.id);
    if (data.hasFailed) restart();
    else if (data.isDone) finish(data.id);
    else if (call?.onLine && data.status === 200) passOn(JSON.parse(new TextDecoder().decode(data.body)), call);
    else call?.parts.push(data);
  });
  return started;
}

/**
 * @param {import("./types.js").Line} line
 * @param {Call} call
 */
function passOn(line, call) {
  soFar = line.soFar ?? soFar;
  call.onLine?.(line);
}

/** @param {number} id */
function finish(id) {
  const call = calls.get(id);
  calls.delete(id);
  const [part] = call?.parts ?? [];
  call?.resolve(new Response(part?.body, { status: part?.status ?? 200, headers: { "Content-Type": part?.type ?? "" } }));
}

/** Whatever was waiting fails. A worker that fails with nothing to do is left, so that a broken one does not start for ever. */
function restart(evenIfIdle = false) {
  if (calls.size === 0 && !evenIfIdle) return;
  worker.terminate();
  for (const call of calls.values()) call.reject(new Error(FAILURE));
  calls.clear();
  worker = startWorker();
}

/**
 * @param {string} route
 * @param {URLSearchParams} query
 * @param {Blob} blob
 * @param {Call["onLine"]} [onLine] Takes the lines of a live solve.
 * @returns {Promise<Response>}
 */
export async function post(route, query, blob, onLine) {
  const body = new Uint8Array(await blob.arrayBuffer());
  if (onLine) soFar = undefined;
  return new Promise((resolve, reject) => {
    calls.set(++nextId, { parts: [], onLine, resolve, reject });
    worker.postMessage({ id: nextId, route, query: `${query}`, body }, [body.buffer]);
  });
}

/** Ends the worker, and gives the live solve the last answer that it sent ahead. */
export async function stop() {
  const [id, call] = [...calls].find(([, each]) => each.onLine) ?? [];
  if (id === undefined || !soFar) return;
  call?.onLine?.({ result: soFar });
  finish(id);
  restart(true);
}
