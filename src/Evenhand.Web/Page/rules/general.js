// The rules that hold for everyone, and the sum that shows before solving whether things can add up.
import { byId, find, findAll, numberIn, onSubmit } from "../dom.js";
import { change, draft, job, nouns, watch } from "../model/draft.js";
import { blank } from "../model/storage.js";
import { usualCopies } from "../model/to-instance.js";
import { watchStep } from "../steps.js";
import { DEFAULT_SECONDS } from "../transport.js";
import { count } from "../words.js";

const form = byId("rules");
const lines = findAll("[data-rule]", form);

/** @param {number[]} numbers */
const sum = numbers => numbers.reduce((total, number) => total + number, 0);

/** @returns {{ text: string, isTrouble: boolean }} */
function theSum() {
  const { person, people, item, items, seat, seats } = nouns();
  const usual = usualCopies(draft);
  const supply = sum(draft.items.map(each => each.copies ?? usual));
  const fewest = sum(draft.people.map(each => each.min ?? draft.min ?? 0));
  const most = sum(draft.people.map(each => Math.min(each.max ?? draft.max ?? Infinity, draft.items.length)));
  const things = supply === draft.items.length ? count(supply, item, items) : count(supply, seat, seats);
  const opening = `${count(draft.people.length, person, people)}, ${things}`;
  if (fewest > supply)
    return { text: `${opening}: that is ${fewest - supply} too few. Add ${seats}, or lower what everyone must get.`, isTrouble: true };
  if (most < supply && draft.spare) return { text: `${opening}: at least ${supply - most} will stay empty.`, isTrouble: false };
  if (most < supply) return { text: `${opening}: at least ${supply - most} will be left over, as nobody may take more.`, isTrouble: true };
  const each = supply / draft.people.length;
  const average = Number.isInteger(each) ? `${each} each` : `about ${each.toFixed(1)} each`;
  return {
    text: `${opening}: ${each < 1 ? `at least ${draft.people.length - supply} will go without` : `${draft.spare ? "up to " : ""}${average}`}.`,
    isTrouble: each < 1,
  };
}

form.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement && target.name)
    change({ [target.name]: target.type === "checkbox" ? target.checked : numberIn(target) }, target.name);
});
onSubmit(form, () => {});

// In view are the job's usual rules, and any other that has been changed. They move only between visits, never under the pointer.
watchStep(() => {
  const [values, usual] = [draft, { ...blank, ...job().settings }].map(settings => new Map(Object.entries(settings)));
  const isChanged = (/** @type {string} */ key) => (values.get(key) || undefined) !== (usual.get(key) || undefined);
  const isUsual = (/** @type {HTMLElement} */ line) => job().rules.includes(line.dataset.rule ?? "");
  for (const line of lines) {
    const isInView = isUsual(line) || findAll("input[name]", line).some(input => isChanged(input.getAttribute("name") ?? ""));
    byId(isInView ? "usual-rules" : "other-rules").append(line);
  }
  byId(job().rules.includes("tables") ? "usual-tables" : "more-rules").append(byId("tables"));
});
find("[name=seconds]", HTMLInputElement, form).placeholder = `${DEFAULT_SECONDS}`;

watch(topic => {
  byId("ratio").hidden = draft.mode !== "ticks";
  find("[name=copies]", HTMLInputElement, form).placeholder = `${usualCopies({ ...draft, copies: undefined })}`;
  const { text, isTrouble } = theSum();
  byId("sum").hidden = draft.people.length === 0 || draft.items.length === 0;
  byId("sum").textContent = text;
  byId("sum").classList.toggle("trouble", isTrouble);
  if (topic !== undefined) return;
  const values = new Map(Object.entries(draft));
  for (const input of /** @type {HTMLInputElement[]} */ (findAll("input[name]", form))) {
    if (input.type === "checkbox") input.checked = Boolean(values.get(input.name));
    else input.value = `${values.get(input.name) ?? ""}`;
  }
});
