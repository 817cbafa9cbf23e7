// One step is in view at a time. The job gives the path; a step off it joins the path while it is in use.
/** @import { Step } from "./types.js" */
import { button, byId, find, make, refill, targetOf } from "./dom.js";
import { divisionId, draft, isEmpty, job, outcome, watch } from "./model/draft.js";

/** @type {Record<Step, string>} */
const TITLES = { job: "Job", wishes: "Wishes", collect: "Ask by link", rules: "Rules", result: "Result", send: "Send it out" };
const STEPS = /** @type {Step[]} */ (Object.keys(TITLES));

/** @type {((step: Step) => void)[]} */
const watchers = [];
/** @type {Step} */
let current = "job";
let shownDivision = "";

/** @param {Step} step */
const needsOutcome = step => step === "result" || step === "send";

/** @param {Step} step */
const canShow = step => STEPS.includes(step) && (Boolean(outcome) || !needsOutcome(step));

/** @param {Step} step */
const titleOf = step => job().path[step] ?? TITLES[step];

function path() {
  const isInUse = { job: true, collect: Object.keys(draft.lists).length > 0, rules: draft.rules.length > 0, send: true };
  return STEPS.filter(step => step === current || step in job().path || /** @type {Record<string, boolean>} */ (isInUse)[step]);
}

/** Where the work on a division was left, as far as its content tells. */
function furthestStep() {
  if (outcome) return "result";
  if (Object.keys(draft.lists).length > 0) return "collect";
  return isEmpty(draft) ? "job" : "wishes";
}

/** @param {(step: Step) => void} watcher Is called now, and whenever another step comes into view. */
export function watchStep(watcher) {
  watchers.push(watcher);
  watcher(current);
}

/**
 * The browser's Back button returns to the step before.
 * @param {Step} step
 */
export function showStep(step) {
  if (step === current || !canShow(step)) return;
  history.pushState({ step, divisionId }, "");
  enter(step);
  scrollTo(0, 0);
  find("h2", HTMLElement, byId(`step-${step}`)).focus({ preventScroll: true });
}

/** @param {Step} step */
function enter(step) {
  current = step;
  history.replaceState({ step, divisionId }, "");
  document.body.dataset.step = step;
  for (const each of STEPS) byId(`step-${each}`).hidden = each !== step;
  drawPath();
  for (const watcher of watchers) watcher(step);
}

function drawPath() {
  const steps = path();
  const tabs = steps.map((step, place) => {
    const tab = button("", () => showStep(step), { value: step, "aria-label": `Step ${place + 1}: ${titleOf(step)}` });
    tab.append(make("span", { class: "number" }, `${place + 1}`), " ", make("span", { class: "name" }, titleOf(step)));
    tab.disabled = !canShow(step);
    tab.ariaCurrent = step === current ? "step" : null;
    return make("li", {}, tab);
  });
  refill(byId("path"), tabs);

  // From the last step of input, and from any of them once there is a result, the way on is to divide.
  const next = steps[steps.indexOf(current) + 1];
  const hasNext = next === "send" || (!outcome && next !== "result");
  byId("next").hidden = !hasNext;
  byId("next").dataset.go = next;
  byId("next").textContent = hasNext ? `Next: ${titleOf(next)}` : "";
  byId("to-rules").hidden = steps.includes("rules");
  const primary = hasNext ? "next" : outcome ? "solve-again" : "solve";
  for (const id of ["next", "solve", "solve-again"]) byId(id).classList.toggle("primary", id === primary);
}

function enterRemembered() {
  const { step, divisionId: owner } = history.state ?? {};
  enter(owner === divisionId && canShow(step) ? step : furthestStep());
}

document.addEventListener("click", event => {
  const step = targetOf(event, "[data-go]")?.dataset.go;
  if (step) showStep(/** @type {Step} */ (step));
});
addEventListener("popstate", () => history.state && enterRemembered());

watch(topic => {
  const isAnother = shownDivision !== divisionId;
  shownDivision = divisionId;
  if (isAnother) enterRemembered();
  else if (!canShow(current)) enter("wishes");
  else if (topic === undefined) drawPath();
});
