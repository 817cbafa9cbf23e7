// Keeps the draft and the result in the browser. What any release stored here must open in every later one.
/** @import { Draft, Outcome } from "../types.js" */
import { say } from "../dom.js";

export const DRAFT_KEY = "evenhand.draft.2";
export const OUTCOME_KEY = "evenhand.outcome.2";
const FIRST_DRAFT_KEY = "evenhand.draft.1";

/** @type {Draft} */
export const blank = {
  version: 2,
  job: "things",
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

/** @param {string} key */
function stored(key) {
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

/** @returns {Draft} */
export const loadDraft = () => stored(DRAFT_KEY) ?? fromVersion1(stored(FIRST_DRAFT_KEY));

/** @returns {Outcome | undefined} */
export const loadOutcome = () => stored(OUTCOME_KEY);

/**
 * @param {string} key
 * @param {Draft | Outcome | undefined} value
 */
export function store(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value ?? null));
  } catch {
    say("notice", "This browser cannot keep your work for your next visit. Use Save to keep it as a file.");
  }
}
