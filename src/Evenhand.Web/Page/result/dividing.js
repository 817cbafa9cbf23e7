// Solving: afresh, or again with as few changes as possible.
/** @import { Draft, InstanceAgent, Outcome, Person } from "../types.js" */
import * as api from "../api.js";
import { byId, findAll, onClick, reporting } from "../dom.js";
import { storeOutcome } from "../model/divisions.js";
import { change, divisionId, draft, nouns, watch } from "../model/draft.js";
import { groupBy } from "../model/grouping.js";
import { hasAnswers } from "../model/people.js";
import { askForLastingStorage } from "../model/storage.js";
import { toInstance } from "../model/to-instance.js";
import { announce } from "../news.js";
import { showStep } from "../steps.js";
import { DEFAULT_SECONDS, stop } from "../transport.js";
import { addPending } from "../wishes/adding.js";
import { list } from "../words.js";
import { bundlesOf, outcome, pairsOf, setOutcome } from "./outcome.js";

/** @typedef {[person: number, item: number]} Pair */

const percent = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });

const newSeed = () => crypto.getRandomValues(new Uint32Array(1))[0];

/**
 * A draw goes on only from its own lot, and a division only from another division.
 * @param {Draft} asked
 * @param {Outcome} last
 */
const canGoOn = ({ draw, seed }, { result }) => (draw ? Boolean(result.order) && result.seed === seed : !result.order);

/** @param {boolean} isBusy */
function setBusy(isBusy) {
  for (const button of findAll("#solve, .again")) button.toggleAttribute("disabled", isBusy);
  byId("stop").hidden = true;
  byId("progress").textContent = isBusy ? "Dividing…" : "";
}

/** @param {number} gap */
function showProgress(gap) {
  if (byId("stop").hidden) {
    byId("stop").hidden = false;
    byId("stop").focus({ preventScroll: true });
  }
  byId("progress").textContent = `There is an answer within ${percent.format(gap)} of the best possible. Still searching…`;
}

/**
 * @param {Draft} asked
 * @param {Pair[]} [keep]
 * @param {Person[]} [earlier]
 * @returns {Promise<Outcome>}
 */
async function solve(asked, keep, earlier) {
  const { people, items, revision, seconds = DEFAULT_SECONDS, lots, draw, seed } = asked;
  const instance = toInstance(asked, keep, earlier);
  const chance = draw ? { method: "draw", seed } : lots ? { seed: newSeed() } : {};
  const parameters = Object.entries({ timeLimit: seconds, ...chance }).map(([key, value]) => [key, `${value}`]);
  const result = await api.solve(instance, parameters, showProgress);
  return { instance, result, revision, people: people.map(person => person.id), items: items.map(item => item.id) };
}

/**
 * Everyone keeps their place. Those who came after the draw stay behind the others for as long as they wait.
 * @param {Draft} asked
 * @param {Outcome} last
 */
function moveUp(asked, last) {
  const { keep } = last.instance;
  const inDraw = bundlesOf(last).map(({ name, items }) => !keep || Object.hasOwn(keep, name) || items.length > 0);
  const ids = new Set(last.people.filter((_, agent) => inDraw[agent]));
  const earlier = asked.people.filter(({ id }) => ids.has(id));
  return solve(asked, pairsOf(last), earlier);
}

/**
 * Someone who was placed before they had answered, and has answered since, is placed anew. A result lists its changes against the
 * pairs that it was to keep, so any that such a person gets again is then kept as well, and shows as no change.
 * @param {Draft} asked
 * @param {Outcome} last
 */
async function repair(asked, last) {
  const pairs = pairsOf(last);
  const isOpen = placedUnasked(asked, last);
  const kept = pairs.filter(pair => !isOpen(pair));
  const found = await solve(asked, kept);
  const held = new Set(pairsOf(found).map(String));
  const regained = pairs.filter(pair => isOpen(pair) && held.has(String(pair)));
  return regained.length > 0 && found.result.status === "optimal" ? solve(asked, [...kept, ...regained]) : found;
}

/**
 * A pair that they now cannot have goes anyway, and does not count here, so that its loss is listed.
 * @param {Draft} asked
 * @param {Outcome} last
 * @returns {(pair: Pair) => boolean}
 */
function placedUnasked(asked, last) {
  const wasSilent = (/** @type {InstanceAgent} */ { wants, ranks, values, costs, willing, reluctant, conflicts }) =>
    [wants, ranks, values, costs, willing, reluctant, conflicts].every(given => Object.keys(given ?? {}).length === 0);
  const silent = new Set(last.people.filter((_, agent) => wasSilent(last.instance.agents[agent])));
  const hasWishes = (/** @type {Person} */ person) => hasAnswers({ ...person, marks: {} }) || Object.values(person.marks).includes("want");
  const late = new Map(asked.people.filter(person => silent.has(person.id) && hasWishes(person)).map(person => [person.id, person]));
  return ([person, item]) => late.has(person) && late.get(person)?.marks[item] !== "cannot";
}

/**
 * The result goes to the division that asked for it, though another may be open by then.
 * @param {(asked: Draft) => Promise<Outcome>} find
 */
async function run(find) {
  if (!addPending()) return;
  if (draft.people.length === 0 || draft.items.length === 0)
    throw new Error(`Add at least one ${nouns().person} and one ${nouns().item} first, or try an example.`);
  if (draft.draw && draft.seed === undefined) change({ seed: newSeed(), revision: draft.revision });
  const owner = divisionId;
  setBusy(true);
  try {
    const found = await find(draft);
    await (owner === divisionId ? setOutcome(found) : storeOutcome(owner, found));
  } finally {
    setBusy(false);
  }
  if (owner === divisionId) showStep("result");
  askForLastingStorage();
}

/** @param {Pair[]} [keep] The pairs of ids to change as little as possible. */
export const divide = keep => run(asked => solve(asked, keep));

async function divideAgain() {
  const [owner, last] = [divisionId, outcome];
  if (!last || !canGoOn(draft, last)) return divide();
  if (draft.draw) return run(asked => moveUp(asked, last));
  await run(asked => repair(asked, last));
  if (!outcome || outcome === last || owner !== divisionId) return;
  const held = new Set(pairsOf(outcome).map(String));
  const open = groupBy(pairsOf(last).filter(placedUnasked(draft, last)), ([person]) => person);
  const unmoved = draft.people.filter(({ id }) => open.get(id)?.every(pair => held.has(String(pair))));
  const afresh = { "Divide afresh": () => reporting("solve-error", () => divide()) };
  if (outcome.result.largestEnvy) announce(["With so little changed, no payments can end all envy. Dividing afresh may."], afresh);
  else if (unmoved.length > 0) {
    const names = list(unmoved.map(({ name }) => name));
    announce(
      [`The late wishes of ${names} were counted, and they keep what they had. Dividing afresh may suit them better, but moves others.`],
      afresh,
    );
  }
}

function nameButtons() {
  const afresh = draft.draw ? "Draw" : "Divide";
  const again = outcome && !canGoOn(draft, outcome) ? `${afresh} afresh` : draft.draw ? "Move the waiting lists up" : undefined;
  byId("solve").textContent = afresh;
  byId("solve-again").textContent = again ?? "Divide again, changing little";
  byId("update").textContent = again ?? "Update it with few changes";
}

watch(nameButtons);
onClick("solve", () => reporting("solve-error", () => divide()));
for (const button of findAll(".again")) button.addEventListener("click", () => reporting("solve-error", divideAgain));
onClick("stop", stop);
