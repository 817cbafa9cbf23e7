// The division being edited. A draft is never changed in place, so undo only has to keep the earlier ones.
/** @import { Draft, Item, Person, Side } from "../types.js" */
import { NOUNS } from "../words.js";
import { DRAFT_KEY, loadDraft, store } from "./storage.js";

const MOST_UNDOS = 200;
const SAVING_DELAY = 300;

export let draft = loadDraft();

/** @type {Draft[]} */
const past = [];
/** @type {Draft[]} */
const future = [];
/** @type {((topic?: string) => void)[]} */
const watchers = [];
/** @type {string | undefined} */
let lastTopic;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let saving;

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
export const nouns = () => NOUNS[draft.job];
export const newToken = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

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
  if (topic === undefined || topic !== lastTopic) past.push(draft);
  if (past.length > MOST_UNDOS) past.shift();
  future.length = 0;
  become({ ...draft, revision: newToken(), ...changes }, topic);
}

/** @param {Draft} next */
export const replace = next => change({ ...Object.fromEntries(Object.keys(draft).map(key => [key, undefined])), ...next });

/**
 * @param {Side} side
 * @param {number} index
 * @param {Partial<Person & Item>} changes
 * @param {string} [topic]
 */
export const changeOne = (side, index, changes, topic) =>
  change({ [side]: draft[side].map((entry, place) => (place === index ? { ...entry, ...changes } : entry)) }, topic);

/**
 * @param {number} id
 * @param {string} name
 * @returns {Person}
 */
export const newPerson = (id, name) => ({ id, name, marks: {}, points: {}, ranks: {}, tags: {} });

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

/**
 * @param {Draft[]} from
 * @param {Draft[]} to
 */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push(draft);
  become(next);
}

/**
 * @param {Draft} next
 * @param {string} [topic]
 */
function become(next, topic) {
  show(next, topic);
  clearTimeout(saving);
  saving = setTimeout(save, SAVING_DELAY);
}

/**
 * @param {Draft} next
 * @param {string} [topic]
 */
function show(next, topic) {
  draft = next;
  lastTopic = topic;
  for (const watcher of watchers) watcher(topic);
}

function save() {
  saving = undefined;
  store(DRAFT_KEY, draft);
}

addEventListener("pagehide", () => saving && save());

// A reply link opens in a tab of its own. Following the other tab keeps this one from writing over it.
addEventListener("storage", (/** @type {StorageEvent} */ event) => event.key === DRAFT_KEY && show(loadDraft()));
