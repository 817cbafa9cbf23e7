// The division being edited. A draft is never changed in place, so undo only has to keep the earlier ones.
//
// draft:  { mode, big, small, min, max, copies, onlyWanted, lots, seconds, nextId, people, items, carried }
// person: { key, name, ranks, min, max, weight, marks: { [item id]: "want" | "cannot" }, points: { [item id]: text } }
// item:   { id, name, copies }
import { say } from "./dom.js";

const KEY = "evenhand.draft.1";
const MOST_UNDOS = 200;

export const blank = { mode: "ticks", big: 2, small: 1, onlyWanted: false, lots: false, nextId: 0, people: [], items: [] };
export let draft = load();

const past = [];
const future = [];
const watchers = [];
let lastTopic;
let saving;

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;

/** Calls back now and after every change, with that change's topic. */
export function watch(watcher) {
  watchers.push(watcher);
  watcher();
}

/** Changes in a row that share a topic, such as typing in one cell, undo as one. */
export function change(changes, topic) {
  if (topic === undefined || topic !== lastTopic) past.push(draft);
  if (past.length > MOST_UNDOS) past.shift();
  future.length = 0;
  become({ ...draft, ...changes }, topic);
}

export const replace = next => change({ min: undefined, max: undefined, copies: undefined, carried: undefined, ...next });

export const changeOne = (kind, index, changes, topic) => change({ [kind]: draft[kind].with(index, { ...draft[kind][index], ...changes }) }, topic);

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

function travel(from, to) {
  if (from.length === 0) return;
  to.push(draft);
  become(from.pop());
}

function become(next, topic) {
  [draft, lastTopic] = [next, topic];
  for (const watcher of watchers) watcher(topic);
  clearTimeout(saving);
  saving = setTimeout(save, 300);
}

function save() {
  saving = undefined;
  try {
    localStorage.setItem(KEY, JSON.stringify(draft));
  } catch {
    say("notice", "This browser cannot keep the draft for your next visit. Use Save draft to keep it as a file.");
  }
}

function load() {
  try {
    return { ...blank, ...JSON.parse(localStorage.getItem(KEY)) };
  } catch {
    return blank;
  }
}

addEventListener("pagehide", () => saving && save());
