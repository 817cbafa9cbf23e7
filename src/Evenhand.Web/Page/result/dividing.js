// Solving: afresh, or again with as few changes as possible.
import * as api from "../api.js";
import { byId, find, findAll, onClick, reporting } from "../dom.js";
import { draft, nouns } from "../model/draft.js";
import { toInstance } from "../model/to-instance.js";
import { DEFAULT_SECONDS, stop } from "../transport.js";
import { addPending } from "../wishes/adding.js";
import { outcome, pairsOf, setOutcome } from "./outcome.js";

const percent = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });

/** @param {boolean} isBusy */
function setBusy(isBusy) {
  for (const button of findAll("#solve, .again")) button.toggleAttribute("disabled", isBusy);
  byId("busy").hidden = !isBusy;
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
  setBusy(true);
  try {
    const result = await api.solve(instance, parameters, showProgress);
    await setOutcome({ instance, result, revision, people: people.map(person => person.id), items: items.map(item => item.id) });
  } finally {
    setBusy(false);
  }
  const title = find("#result-title", HTMLElement);
  title.focus({ preventScroll: true });
  title.scrollIntoView();
}

onClick("solve", () => reporting("solve-error", () => divide()));
for (const button of findAll(".again"))
  button.addEventListener("click", () => reporting("solve-error", () => divide(outcome && pairsOf(outcome))));
onClick("stop", stop);
