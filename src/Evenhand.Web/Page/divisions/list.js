// The divisions that this browser holds: to open, to copy for next time, or to delete.
/** @import { Division, Outcome, Past, Result } from "../types.js" */
import * as api from "../api.js";
import { busyWith, button, byId, find, make, onClick, refill, reporting } from "../dom.js";
import { closeReading } from "../files/reading.js";
import { jobNamed } from "../jobs/jobs.js";
import { allDivisions, copyForNextTime, deleteDivision, openDivision, startDivision } from "../model/divisions.js";
import { divisionId } from "../model/draft.js";
import { writeDivision } from "../model/storage.js";
import { announce } from "../news.js";
import { count, titleOf } from "../words.js";

const dialog = find("#divisions", HTMLDialogElement);
const dates = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** Those deleted since the page was loaded, which can still be brought back. */
const deleted = /** @type {Map<string, Division>} */ (new Map());

/** @param {() => unknown} opening */
function leaveFor(opening) {
  dialog.close();
  closeReading();
  return reporting("notice", opening);
}

/**
 * What each has done once a result is carried out, by id. Moves by hand count too.
 * @param {Outcome} [outcome]
 * @returns {Promise<Map<number, Past>>}
 */
async function pastAfter(outcome) {
  if (!outcome?.result.agents.some(agent => agent.done ?? agent.last) && !outcome?.instance.evenLoads) return new Map();
  const { instance, result, edited, people } = outcome;
  /** @type {Result} */
  const { agents } = await (await api.exportAs("json", { instance, result, edited })).json();
  return new Map(agents.map((agent, place) => [people[place], agent]));
}

/** @param {Division} division */
async function copy({ draft, outcome }) {
  const past = await pastAfter(outcome);
  startDivision(copyForNextTime(draft, past));
  announce([
    "This copy has the same names and rules, with no wishes and no result.",
    ...([...past.values()].some(each => each.done) ? ["What everyone has done so far counts towards what is to be even."] : []),
    "Open the new file, or send a new link.",
  ]);
}

/** @param {Division} division */
async function remove(division) {
  if (division.id === divisionId) closeReading();
  deleted.set(division.id, division);
  await deleteDivision(division.id);
  await draw();
}

/** @param {Division} division */
async function bringBack(division) {
  deleted.delete(division.id);
  await writeDivision(division);
  await draw();
}

/** @param {Division} division */
function row(division) {
  const { id, draft, outcome, changedAt } = division;
  const title = titleOf(draft);
  const action = (/** @type {string} */ text, /** @type {() => unknown} */ work, look = "quiet") =>
    button(text, () => busyWith(work), { class: look, "aria-label": `${text}: ${title}` });
  if (deleted.has(id))
    return make(
      "li",
      {},
      make("div", { class: "muted" }, `${title} is deleted.`),
      action("Bring back", () => bringBack(division)),
    );
  const { person, people, item, items } = jobNamed(draft.job).nouns;
  const state = outcome ? "divided" : Object.keys(draft.lists).length > 0 ? "collecting replies" : "not yet divided";
  const facts = [
    `${count(draft.people.length, person, people)}, ${count(draft.items.length, item, items)}`,
    state,
    dates.format(changedAt),
  ];
  return make(
    "li",
    { "aria-current": id === divisionId && "true" },
    make("div", {}, make("b", {}, title), make("p", { class: "muted" }, facts.join(" · "))),
    action("Open", () => leaveFor(() => openDivision(id)), ""),
    action("Copy for next time", () => leaveFor(() => copy(division))),
    action("Delete", () => remove(division), "quiet danger"),
  );
}

async function draw() {
  const divisions = [...(await allDivisions()), ...deleted.values()].sort((one, other) => other.changedAt - one.changedAt);
  refill(byId("division-list"), divisions.length > 0 ? divisions.map(row) : [make("li", { class: "muted" }, "There are none yet.")]);
}

async function show() {
  await draw();
  dialog.showModal();
}

onClick("show-divisions", () => busyWith(show));
onClick("new", () => leaveFor(startDivision));
