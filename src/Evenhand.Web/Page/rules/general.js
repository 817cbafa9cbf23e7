// The rules that hold for everyone, and the sum that shows before solving whether things can add up.
import { byId, find, findAll, numberIn, onSubmit, say } from "../dom.js";
import { change, draft, job, nouns, watch } from "../model/draft.js";
import { amountsOf } from "../model/numbers.js";
import { blank } from "../model/storage.js";
import { hasSizes } from "../model/tags.js";
import { usualCopies, usualMin, usualTotal } from "../model/to-instance.js";
import { watchStep } from "../steps.js";
import { DEFAULT_SECONDS } from "../transport.js";
import { count, list } from "../words.js";

const form = byId("rules");
const lines = findAll("[data-rule]", form);

/**
 * The conditions that data-when names in index.html. A line or a part of one is left out where it would have no meaning.
 * @type {Record<string, () => unknown>}
 */
const CONDITIONS = {
  wishes: () => !amountsOf(draft),
  ticks: () => draft.mode === "ticks",
  points: () => draft.mode === "points" && draft.money !== "values",
  noBids: () => draft.money !== "values",
  bids: () => draft.money === "values",
  cash: () => draft.cash || (draft.money && !job().rules.includes("rent")),
  appraisals: () => draft.money === "appraisal",
  draw: () => draft.draw,
  noDraw: () => !draft.draw,
  never: () => false,
};

/** @param {HTMLElement} within */
const controlsIn = within => /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ (findAll(":is(input, select)[name]", within));

/**
 * A box with a value gives that, and so shares its key with others.
 * @param {HTMLInputElement | HTMLSelectElement} control
 */
function settingIn(control) {
  if (control instanceof HTMLSelectElement) return control.value || undefined;
  if (control.type !== "checkbox") return numberIn(control);
  return control.checked ? (control.getAttribute("value") ?? true) : undefined;
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {object} settings
 */
function settingFor(control, settings) {
  const value = Reflect.get(settings, control.name);
  return value === false || (control.hasAttribute("value") && control.value !== value) ? undefined : value;
}

/** Items with times and no size, where a rule counts sizes as hours. */
function unsized() {
  const countsSize = draft.minSize !== undefined || draft.maxSize !== undefined || draft.rules.some(rule => rule.measure === "size");
  return countsSize && hasSizes(draft) ? draft.items.filter(item => item.size === undefined && item.times).map(item => item.name) : [];
}

/** @param {number[]} numbers */
const sum = numbers => numbers.reduce((total, number) => total + number, 0);

/** @returns {{ text: string, isTrouble: boolean }} */
function theSum() {
  const { person, people, item, items, seat, seats } = nouns();
  const usual = usualCopies(draft);
  const supply = sum(draft.items.map(each => each.copies ?? usual));
  const min = usualMin(draft) ?? 0;
  const fewest = sum(draft.people.map(each => each.min ?? min));
  const most = sum(draft.people.map(each => Math.min(each.max ?? draft.max ?? Infinity, draft.items.length)));
  const things = supply === draft.items.length ? count(supply, item, items) : count(supply, seat, seats);
  const opening = `${count(draft.people.length, person, people)}, ${things}`;
  const isRent = job().rules.includes("rent") && draft.money;
  const rent = draft.total ?? usualTotal(draft);
  if (isRent && rent === undefined) return { text: `${opening}: the total rent is still to be given.`, isTrouble: true };
  if (fewest > supply)
    return { text: `${opening}: that is ${fewest - supply} too few. Add ${seats}, or lower what everyone must get.`, isTrouble: true };
  if (most < supply && draft.spare) return { text: `${opening}: at least ${supply - most} will stay empty.`, isTrouble: false };
  if (most < supply) return { text: `${opening}: at least ${supply - most} will be left over, as nobody may take more.`, isTrouble: true };
  const each = supply / draft.people.length;
  if (isRent && each >= 1) return { text: `${opening}, and a rent of ${rent?.toLocaleString("en")}.`, isTrouble: false };
  const average = Number.isInteger(each) ? `${each} each` : `about ${each.toFixed(1)} each`;
  return {
    text: `${opening}: ${each < 1 ? `at least ${draft.people.length - supply} will go without` : `${draft.spare ? "up to " : ""}${average}`}.`,
    isTrouble: each < 1 && !draft.draw,
  };
}

form.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement) || !target.name) return;
  change({ [target.name]: settingIn(target) }, target.type === "number" ? target.name : undefined);
});
onSubmit(form, () => {});

// In view are the job's usual rules, and any other that has been changed. They move only between visits, never under the pointer.
watchStep(() => {
  const usual = { ...blank, ...job().settings };
  const isChanged = (/** @type {HTMLInputElement | HTMLSelectElement} */ control) =>
    settingFor(control, draft) !== settingFor(control, usual);
  const isUsual = (/** @type {HTMLElement} */ line) => job().rules.includes(line.dataset.rule ?? "");
  for (const line of lines) {
    const isInView = isUsual(line) || controlsIn(line).some(isChanged);
    byId(isInView ? "usual-rules" : "other-rules").append(line);
  }
  byId(job().rules.includes("tables") ? "usual-tables" : "more-rules").append(byId("tables"));
});
find("[name=seconds]", HTMLInputElement, form).placeholder = `${DEFAULT_SECONDS}`;

watch(topic => {
  const names = unsized();
  say("unsized", names.length > 0 ? `Hours go by size here. Without a size, and so counted as 1: ${list(names, 4)}.` : undefined);
  find("[name=copies]", HTMLInputElement, form).placeholder = `${usualCopies({ ...draft, copies: undefined })}`;
  find("[name=total]", HTMLInputElement, form).placeholder = `${usualTotal(draft) ?? 0}`;
  byId("usual-seats").textContent = usualCopies(draft) === 1 ? nouns().seat : nouns().seats;
  const { text, isTrouble } = theSum();
  byId("sum").hidden = draft.people.length === 0 || draft.items.length === 0;
  byId("sum").textContent = text;
  byId("sum").classList.toggle("trouble", isTrouble);
  for (const control of controlsIn(form).filter(({ name }) => name !== topic)) {
    if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = Boolean(settingFor(control, draft));
    else control.value = `${settingFor(control, draft) ?? ""}`;
  }
  if (topic !== undefined) return;

  // A rule that is in force stays in view, so that it can be switched off.
  const isInForce = (/** @type {HTMLElement} */ part) =>
    part.hasAttribute("data-stays") && controlsIn(part).some(each => settingFor(each, draft) !== undefined);
  for (const part of findAll("[data-when]", form)) part.hidden = !CONDITIONS[part.dataset.when ?? ""]() && !isInForce(part);
});
