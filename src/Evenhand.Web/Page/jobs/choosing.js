// The first step: what is being divided. The answer sets the usual rules, the words and the path.
/** @import { Settings } from "../types.js" */
import { button, byId, findAll, make, onClick } from "../dom.js";
import { change, draft, isEmpty, job, nouns, watch } from "../model/draft.js";
import { hasAnswers } from "../model/people.js";
import { showStep } from "../steps.js";
import { capital } from "../words.js";
import { JOBS, NO_JOB } from "./jobs.js";

/**
 * Rules that the last job set go with it, and those that the user set stay. So does the kind of answers that have been given.
 * @param {string} name
 */
function choose(name) {
  const [last, next] = [job().settings, JOBS[name].settings];
  const keys = /** @type {(keyof Settings)[]} */ (Object.keys({ ...last, ...next }));
  const isAnswering = draft.people.some(hasAnswers) || Object.keys(draft.lists).length > 0;
  const untouched = keys.filter(key => (draft[key] || undefined) === last[key] && !(key === "mode" && isAnswering));
  if (name !== draft.job) change({ job: name, ...Object.fromEntries(untouched.map(key => [key, next[key]])) });
  showStep("wishes");
}

/** @param {string} outline */
function icon(outline) {
  const [picture, path] = ["svg", "path"].map(tag => document.createElementNS("http://www.w3.org/2000/svg", tag));
  picture.setAttribute("viewBox", "0 0 24 24");
  picture.ariaHidden = "true";
  path.setAttribute("d", outline);
  picture.append(path);
  return picture;
}

const names = [...Object.keys(JOBS).filter(name => name !== NO_JOB), NO_JOB];
for (const name of names) {
  const card = button("", () => choose(name), { value: name });
  card.append(icon(JOBS[name].icon), make("b", {}, JOBS[name].name), " ", make("span", {}, JOBS[name].about));
  byId("jobs").append(card);
}
onClick("open-first", () => byId("open").click());

watch(topic => {
  if (topic !== undefined) return;
  for (const card of findAll("#jobs button")) card.ariaPressed = `${card.getAttribute("value") === draft.job && draft.job !== NO_JOB}`;
  byId("job-change").hidden = isEmpty(draft);
  const words = /** @type {Record<string, string>} */ (nouns());
  for (const element of findAll("[data-word]")) {
    const key = element.dataset.word ?? "";
    element.textContent = key === capital(key) ? capital(words[key.toLowerCase()]) : words[key];
  }
});
