// The open division: its draft, its outcome, and one history for both. Neither is changed in place, so undo only keeps the earlier ones.
/** @import { Draft, Item, Outcome, Person, Side, Work } from "../types.js" */
import { jobNamed } from "../jobs/jobs.js";
import { blank } from "./storage.js";

const MOST_UNDOS = 200;

/** The records of links and messages that have gone out, and of the lot that was drawn. None can be undone, so they stand outside the history. */
const SENT_KEYS = ["lists", "sending", "seed"];

export let draft = blank;
/** @type {Outcome | undefined} */
export let outcome;
export let divisionId = "";

/** @type {Work[]} */
const past = [];
/** @type {Work[]} */
const future = [];
/** @type {((topic?: string) => void)[]} */
const watchers = [];
/** @type {string | undefined} */
let lastTopic;

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
export const job = () => jobNamed(draft.job);
export const nouns = () => job().nouns;
export const newToken = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** @param {Draft} some */
export const isEmpty = some => some.people.length + some.items.length + Object.keys(some.lists).length === 0;

/**
 * Calls back now and after every change, with that change's topic.
 * @param {(topic?: string) => void} watcher
 */
export function watch(watcher) {
  watchers.push(watcher);
  watcher();
}

/**
 * A change with a topic comes from a control that shows it already. Several in a row, such as typing in one cell, undo as one.
 * @param {Partial<Draft>} changes They may keep the revision, if the result still holds.
 * @param {string} [topic]
 */
export function change(changes, topic) {
  const next = { draft: { ...draft, revision: newToken(), ...changes }, outcome };
  const isOnlySending = Object.keys(changes).every(key => key === "revision" || SENT_KEYS.includes(key));
  (isOnlySending ? become : changeWork)(next, topic);
}

/** @param {Draft} next */
export const replace = next => changeWork({ draft: next, outcome });

/**
 * @param {Side} side
 * @param {number} index
 * @param {Partial<Person & Item>} changes
 * @param {string} [topic]
 */
export const changeOne = (side, index, changes, topic) =>
  change({ [side]: draft[side].map((entry, place) => (place === index ? { ...entry, ...changes } : entry)) }, topic);

/**
 * @param {Work} next
 * @param {string} [topic]
 */
export function changeWork(next, topic) {
  if (topic === undefined || topic !== lastTopic) past.push({ draft, outcome });
  if (past.length > MOST_UNDOS) past.shift();
  future.length = 0;
  become(next, topic);
}

/**
 * Makes another division the open one, with a history of its own.
 * @param {string} id
 * @param {Work} work
 */
export function load(id, work) {
  past.length = 0;
  future.length = 0;
  divisionId = id;
  draft = work.draft;
  become(work);
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

/**
 * @param {Work[]} from
 * @param {Work[]} to
 */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push({ draft, outcome });
  const sent = Object.fromEntries(Object.entries(draft).filter(([key]) => SENT_KEYS.includes(key)));
  become({ ...next, draft: { ...next.draft, ...sent } });
}

/**
 * No id is ever given twice, since a link that has gone out may name it.
 * @param {Work} next
 * @param {string} [topic]
 */
function become(next, topic) {
  draft = { ...next.draft, id: divisionId, nextId: Math.max(draft.nextId, next.draft.nextId) };
  outcome = next.outcome;
  lastTopic = topic;
  for (const watcher of watchers) watcher(topic);
}
