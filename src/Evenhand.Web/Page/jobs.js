// The first question: what is being divided. The answer sets the usual rules and the words.
/** @import { Draft, Job, Rule, Settings } from "./types.js" */
import { byId, find, findAll, onClick, reporting } from "./dom.js";
import { closeReading, openWishes } from "./files/reading.js";
import { addTable } from "./files/tables.js";
import { change, draft, nouns, replace, watch } from "./model/draft.js";
import { blank } from "./model/storage.js";
import { setOutcome } from "./result/outcome.js";
import { capital } from "./words.js";

/** @type {Partial<Settings>} */
const NO_RULES = { min: undefined, max: undefined, copies: undefined, spare: undefined, evenLoads: undefined };

/** @type {Record<Job, Settings>} */
const USUAL = {
  things: { mode: "ticks" },
  heirlooms: { mode: "ticks" },
  places: { mode: "ranks", min: 1, max: 1, spare: true },
  shifts: { mode: "ticks", evenLoads: true },
  papers: { mode: "ticks", copies: 3, evenLoads: true },
  timetable: { mode: "points", spare: true },
};

const HEIRLOOMS = { title: "Grandmother's things", wishes: "heirlooms.json" };

/** @type {Record<Job, { title: string, wishes: string, tables?: Record<string, string>, more?: (draft: Draft) => Partial<Draft> }>} */
const EXAMPLES = {
  things: HEIRLOOMS,
  heirlooms: HEIRLOOMS,
  places: { title: "Project week", wishes: "workshops/choices.csv", tables: { items: "workshops/workshops.csv" } },
  shifts: {
    title: "Festival rota",
    wishes: "rota/wishes.csv",
    tables: { items: "rota/shifts.csv", agents: "rota/volunteers.csv" },
    more: ({ rules }) => ({ evenLoads: false, rules: [...rules, /** @type {Rule} */ ({ kind: "onePer", tag: "day" })] }),
  },
  papers: { title: "Reviews", wishes: "reviews/allprefs.csv" },
  timetable: {
    title: "Spring timetables",
    wishes: "timetable/points.csv",
    tables: { items: "timetable/sections.csv" },
    more: ({ rules }) => ({ max: 3, rules: [...rules, /** @type {Rule} */ ({ kind: "onePer", tag: "Course" })] }),
  },
};

/**
 * Rules that the last job set go with it, and those that the user set stay. So do answers that have been given.
 * @param {Job} job
 */
function choose(job) {
  const last = { ...NO_RULES, ...USUAL[draft.job] };
  const keys = /** @type {(keyof Settings)[]} */ (Object.keys(last));
  const hasAnswers = draft.people.some(person => Object.keys({ ...person.marks, ...person.points, ...person.ranks }).length > 0);
  const untouched = keys.filter(key => (draft[key] || undefined) === last[key] && !(key === "mode" && hasAnswers));
  change({ job, ...Object.fromEntries(untouched.map(key => [key, USUAL[job][key]])) });
}

/** @param {string} path */
const example = async path => new File([await (await fetch(`examples/${path}`)).blob()], path.replace(/.*\//, ""));

async function loadExample() {
  const { title, wishes, tables = {}, more } = EXAMPLES[draft.job];
  replace({ ...blank, job: draft.job, title, ...USUAL[draft.job] });
  await openWishes(await example(wishes));
  for (const [table, path] of Object.entries(tables)) await addTable(table, await example(path));
  if (more) change(more(draft));
  closeReading();
}

byId("jobs").addEventListener("change", () => choose(/** @type {Job} */ (find("#jobs :checked", HTMLInputElement).value)));
onClick("example", () => reporting("notice", loadExample));
onClick("clear", () => {
  closeReading();
  for (const message of findAll(".alert, .good")) message.hidden = true;
  for (const form of findAll(".adders form")) /** @type {HTMLFormElement} */ (form).reset();
  setOutcome(undefined);
  replace(blank);
});

watch(topic => {
  if (topic !== undefined) return;
  for (const input of findAll("#jobs input")) /** @type {HTMLInputElement} */ (input).checked = input.getAttribute("value") === draft.job;
  const words = /** @type {Record<string, string>} */ (nouns());
  for (const element of findAll("[data-word]")) {
    const key = element.dataset.word ?? "";
    element.textContent = key === capital(key) ? capital(words[key.toLowerCase()]) : words[key];
  }
});
