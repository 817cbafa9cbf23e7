// Solving: afresh, or again with as few changes as possible.
import * as api from "../api.js";
import { byId, findAll, onClick, reporting } from "../dom.js";
import { storeOutcome } from "../model/divisions.js";
import { divisionId, draft, nouns } from "../model/draft.js";
import { conflictsOf, hasAnswers } from "../model/people.js";
import { askForLastingStorage } from "../model/storage.js";
import { toInstance } from "../model/to-instance.js";
import { showStep } from "../steps.js";
import { DEFAULT_SECONDS, stop } from "../transport.js";
import { addPending } from "../wishes/adding.js";
import { outcome, pairsOf, setOutcome } from "./outcome.js";

const percent = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });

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

/** @param {[number, number][]} [keep] The pairs of ids to change as little as possible. */
export async function divide(keep) {
  if (!addPending()) return;
  const { people, items, revision, seconds = DEFAULT_SECONDS, lots } = draft;
  if (people.length === 0 || items.length === 0)
    throw new Error(`Add at least one ${nouns().person} and one ${nouns().item} first, or try an example.`);
  const instance = toInstance(draft, keep);
  const parameters = [["timeLimit", `${seconds}`], ...(lots ? [["seed", `${crypto.getRandomValues(new Uint32Array(1))[0]}`]] : [])];
  const owner = divisionId;
  setBusy(true);
  try {
    const result = await api.solve(instance, parameters, showProgress);
    const found = { instance, result, revision, people: people.map(person => person.id), items: items.map(item => item.id) };
    await (owner === divisionId ? setOutcome(found) : storeOutcome(owner, found));
  } finally {
    setBusy(false);
  }
  if (owner === divisionId) showStep("result");
  askForLastingStorage();
}

/**
 * Someone who was placed before they had answered, and has answered since, is placed anew.
 * @param {import("../types.js").Outcome} last
 */
function pairsToKeep(last) {
  const answered = new Set(draft.people.filter(hasAnswers).map(person => person.id));
  const wasSilent = (/** @type {import("../types.js").InstanceAgent} */ { wants, ranks, values, willing, reluctant, conflicts }) =>
    [wants, ranks, values, willing, reluctant, conflicts].every(given => Object.keys(given ?? {}).length === 0);
  const late = new Set(last.people.filter((id, agent) => answered.has(id) && wasSilent(last.instance.agents[agent])));
  const barred = new Map(draft.people.map(person => [person.id, conflictsOf(person)]));

  // A pair that they now cannot have goes anyway, and is kept here so that it shows as a change.
  return pairsOf(last).filter(([person, item]) => !late.has(person) || barred.get(person)?.[item]);
}

onClick("solve", () => reporting("solve-error", () => divide()));
for (const button of findAll(".again"))
  button.addEventListener("click", () => reporting("solve-error", () => divide(outcome && pairsToKeep(outcome))));
onClick("stop", stop);
