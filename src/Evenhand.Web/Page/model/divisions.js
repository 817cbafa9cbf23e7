// Which division is open. Every change is stored, and other tabs that show the same division follow it.
/** @import { Division, Draft, Outcome, Past, Person, Work } from "../types.js" */
import { titleOf } from "../words.js";
import { changeWork, divisionId, draft, isEmpty, job, load, newToken, outcome, watch } from "./draft.js";
import { groupBy } from "./grouping.js";
import { NO_ANSWERS } from "./people.js";
import { workIn } from "./saved.js";
import { blank, eraseDivision, eraseOldWork, readDivision, readDivisions, readOldWork, writeDivision } from "./storage.js";

const TYPING_PAUSE = 300;

const otherTabs = new BroadcastChannel("evenhand");

/** The open division as it stands in storage. */
let stored = /** @type {Work & { changedAt: number }} */ ({ draft, outcome, changedAt: 0 });
let isLoading = false;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;
/** @type {Promise<unknown>} */
let writing = Promise.resolve();

const isStored = () => stored.draft === draft && stored.outcome === outcome;

/** Resolves once all changes so far are in storage. */
export function store() {
  clearTimeout(pause);
  if (isStored() || isLoading) return writing;
  stored = { draft, outcome, changedAt: Math.max(Date.now(), stored.changedAt + 1) };
  writing = writeDivision({ id: divisionId, ...stored }).then(() => otherTabs.postMessage(null));
  return writing;
}

/**
 * @param {() => void} show
 * @param {number} changedAt
 */
function showStored(show, changedAt) {
  isLoading = true;
  try {
    show();
  } finally {
    isLoading = false;
  }
  stored = { draft, outcome, changedAt };
}

/** Takes over what another tab has done to the open division. */
export async function catchUp() {
  const latest = await readDivision(divisionId);
  if (latest?.id === divisionId && latest.changedAt > stored.changedAt) showStored(() => changeWork(latest), latest.changedAt);
}

/** @param {Division} division */
function enter(division) {
  store();
  showStored(() => load(division.id, division), division.changedAt);
}

/** @param {string} id */
export async function openDivision(id) {
  if (id === divisionId) return catchUp();
  const division = await readDivision(id);
  if (!division) throw new Error("That division has been deleted.");
  enter(division);
}

/**
 * Opens a new division. The one that was open stays in the list.
 * @param {Partial<Draft>} [content]
 * @param {Outcome} [result]
 */
export function startDivision(content = {}, result = undefined) {
  const id = content.id ?? newToken();
  const division = { id, draft: { ...blank, ...content, id }, outcome: result, changedAt: Date.now() };
  enter(division);
  if (!isEmpty(draft)) writing = writeDivision(division);
}

/**
 * Opens a new division for the same job.
 * @param {string} [title]
 */
export const startAfresh = (title = "") => startDivision({ job: draft.job, title, ...job().settings });

/** Those with anything in them, the latest first. */
export async function allDivisions() {
  await store();
  return (await readDivisions()).filter(division => !isEmpty(division.draft) || division.draft.title);
}

/** @param {string} id */
export async function deleteDivision(id) {
  if (id === divisionId) startDivision();
  await eraseDivision(id);
}

/**
 * For a result that arrives after its division was left.
 * @param {string} id
 * @param {Outcome} result
 */
export async function storeOutcome(id, result) {
  const division = await readDivision(id);
  if (division) await writeDivision({ ...division, outcome: result, changedAt: Date.now() });
}

/**
 * @param {Person[]} people
 * @param {Map<number, Past>} past
 */
function averageDone(people, past) {
  const records = people.flatMap(({ id, weight = 1 }) =>
    Object.entries(past.get(id)?.done ?? {}).map(([sum, amount]) => ({ sum, amount, weight })),
  );
  const total = (/** @type {typeof records} */ some, /** @type {"amount" | "weight"} */ key) =>
    some.reduce((all, each) => all + each[key], 0);
  const averages = [...groupBy(records, record => record.sum)].map(([sum, same]) => [sum, total(same, "amount") / total(same, "weight")]);
  return averages.length > 0 ? Object.fromEntries(averages) : undefined;
}

/**
 * The names and the lasting rules, without all that belongs to one round.
 * @param {Draft} last
 * @param {Map<number, Past>} past What each has done by the end of it, by id. Whoever it lacks keeps what they had.
 * @returns {Draft}
 */
export const copyForNextTime = (last, past) => ({
  ...last,
  ...{ id: undefined, keep: undefined, caution: undefined, source: undefined, sending: undefined, seed: undefined, shift: undefined },
  title: `${titleOf(last)} (next)`,
  lists: {},
  newcomersDone: averageDone(last.people, past) ?? last.newcomersDone,
  people: last.people.map(person => ({
    ...person,
    ...NO_ANSWERS,
    hasReplied: undefined,
    repliedAt: undefined,
    done: past.get(person.id)?.done ?? person.done,
    last: past.get(person.id)?.last ?? person.last,
  })),
  rules: last.rules.filter(rule => rule.kind !== "placed"),
});

/**
 * Saved work opens beside what the browser holds, never over it.
 * @param {unknown} saved
 */
export async function openSaved(saved) {
  const { draft: content, outcome: result } = workIn(saved);
  await store();
  const held = content.id ? await readDivision(content.id) : undefined;
  if (!held) startDivision(content, result);
  else if (JSON.stringify([held.draft, held.outcome]) === JSON.stringify([content, result])) await openDivision(held.id);
  else startDivision({ ...content, id: undefined, title: `${titleOf(content)} (from the file)` }, result);
}

/** Work that an earlier release left comes first. Otherwise a reload stays with its division, and a new tab opens the latest. */
export async function openLast() {
  const old = readOldWork();
  if (old) {
    const division = { id: newToken(), ...old, changedAt: Date.now() };
    if (await writeDivision(division)) eraseOldWork();
    return enter(division);
  }
  const own = history.state?.divisionId;
  const last = own ? await readDivision(own) : (await allDivisions()).at(0);
  return last ? enter(last) : startDivision();
}

watch(topic => {
  clearTimeout(pause);
  if (topic === undefined) store();
  else pause = setTimeout(store, TYPING_PAUSE);
});
otherTabs.addEventListener("message", catchUp);
addEventListener("pagehide", store);

// A tab in the background may be frozen, and miss the message.
document.addEventListener("visibilitychange", () => (document.hidden ? store() : catchUp()));
