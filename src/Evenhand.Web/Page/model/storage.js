// Keeps the divisions in the browser's IndexedDB. What any release stored must open in every later one.
/** @import { Division, Draft, Work } from "../types.js" */
import { byId } from "../dom.js";
import { NO_JOB } from "../jobs/jobs.js";

const STORE = "divisions";

/** Releases 1.0 and 1.1 kept one division, in local storage. */
const OLD_KEYS = { first: "evenhand.draft.1", draft: "evenhand.draft.2", outcome: "evenhand.outcome.2" };

/** @type {Draft} */
export const blank = {
  version: 2,
  job: NO_JOB,
  title: "",
  mode: "ticks",
  big: 2,
  small: 1,
  nextId: 0,
  revision: "",
  people: [],
  items: [],
  rules: [],
  lists: {},
};

/** @type {IDBDatabase | undefined} */
let database;

/** What the browser refused to store still lasts as long as the tab. */
const refused = /** @type {Map<string, Division>} */ (new Map());

/** @returns {Promise<IDBDatabase>} */
const connect = () =>
  new Promise((resolve, reject) => {
    const request = indexedDB.open("evenhand", 1);
    request.addEventListener("upgradeneeded", () => request.result.createObjectStore(STORE, { keyPath: "id" }));
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });

/**
 * Once connected, it commits before it first waits, so a write still lands when the tab is closing. A failure connects anew next time.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} ask
 * @returns {Promise<T>}
 */
async function transact(mode, ask) {
  try {
    database ??= await connect();
    const transaction = database.transaction(STORE, mode);
    const request = ask(transaction.objectStore(STORE));
    transaction.commit();
    return await new Promise((resolve, reject) => {
      transaction.addEventListener("complete", () => resolve(request.result));
      transaction.addEventListener("abort", () => reject(transaction.error));
    });
  } catch (error) {
    database = undefined;
    throw error;
  }
}

/** @returns {Promise<Division[]>} The latest first. */
export async function readDivisions() {
  const stored = await transact("readonly", store => store.getAll()).catch(() => []);
  return [...refused.values(), ...stored.filter(({ id }) => !refused.has(id))].sort((one, other) => other.changedAt - one.changedAt);
}

/**
 * @param {string} id
 * @returns {Promise<Division | undefined>}
 */
export const readDivision = async id => refused.get(id) ?? transact("readonly", store => store.get(id)).catch(() => undefined);

/**
 * Returns whether the browser took it.
 * @param {Division} division
 */
export async function writeDivision(division) {
  try {
    await transact("readwrite", store => store.put(division));
    refused.delete(division.id);
  } catch {
    refused.set(division.id, division);
  }
  byId("not-stored").hidden = refused.size === 0;
  return !refused.has(division.id);
}

/** @param {string} id */
export async function eraseDivision(id) {
  refused.delete(id);
  await transact("readwrite", store => store.delete(id)).catch(() => {});
}

/** Browsers clear a site's data when space is short, and Safari after seven days without a visit, unless they grant this. */
export const askForLastingStorage = async () => (await navigator.storage?.persist?.().catch(() => false)) ?? false;

/** @param {string} key */
function inLocalStorage(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * In version 1, people had no ids, and nothing had tags or ranks.
 * @param {Pick<Draft, "people" | "items" | "nextId">} first
 * @returns {Draft}
 */
function fromVersion1(first) {
  const old = { ...blank, ...first };
  return {
    ...old,
    nextId: old.nextId + old.people.length,
    people: old.people.map((person, index) => ({ ...person, id: old.nextId + index, tags: {}, ranks: {} })),
    items: old.items.map(item => ({ ...item, tags: {} })),
  };
}

/** @returns {Work | undefined} */
export function readOldWork() {
  const first = inLocalStorage(OLD_KEYS.first);
  const draft = inLocalStorage(OLD_KEYS.draft) ?? (first && fromVersion1(first));
  return draft && { draft: { ...blank, ...draft }, outcome: inLocalStorage(OLD_KEYS.outcome) };
}

export function eraseOldWork() {
  for (const key of Object.values(OLD_KEYS)) localStorage.removeItem(key);
}
