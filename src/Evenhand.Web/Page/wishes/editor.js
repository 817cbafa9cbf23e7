// The dialog for one person or item.
/** @import { Side } from "../types.js" */
import { byId, find, findAll, make, numberIn, onClick, onSubmit } from "../dom.js";
import { change, changeOne, draft, job, nouns } from "../model/draft.js";
import { pointsIn } from "../model/numbers.js";
import { likeliestMatches, withPeopleMerged } from "../model/people.js";

const dialog = find("#editor", HTMLDialogElement);
const nameField = find("[name=label]", HTMLInputElement, dialog);
const tagsField = find("[name=tags]", HTMLTextAreaElement, dialog);
const doneField = find("[name=done]", HTMLTextAreaElement, dialog);
const sameAs = find("[name=sameAs]", HTMLSelectElement, dialog);
const labels = findAll("[data-for]", dialog);
let editing = { side: /** @type {Side} */ ("people"), index: 0 };

const fields = () => /** @type {HTMLInputElement[]} */ (findAll(`[data-for=${editing.side}] input`, dialog));

/**
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {string} message
 */
export function refuse(field, message) {
  field.closest("details")?.setAttribute("open", "");
  field.setCustomValidity(message);
  field.reportValidity();
  field.addEventListener("input", () => field.setCustomValidity(""), { once: true });
}

/** @param {Record<string, string | number>} [table] */
const asLines = (table = {}) =>
  Object.entries(table)
    .map(([key, value]) => `${key}: ${value}`)
    .join("\n");

/**
 * The key and value on each line; undefined if a line is no such pair.
 * @param {HTMLTextAreaElement} field
 */
function pairsIn(field) {
  const lines = field.value.split("\n").filter(line => line.trim());
  const pairs = lines.map(line => line.match(/^\s*(.+?)\s*:\s*(.*?)\s*$/)).flatMap(match => (match ? [[match[1], match[2]]] : []));
  return pairs.length === lines.length ? pairs : undefined;
}

/** The fields that the division's own rules go by. */
const fieldsInUse = () => [
  ...job().fields,
  ...(draft.draw ? ["priority", "weight"] : []),
  ...(draft.money === "appraisal" ? ["appraisal"] : []),
  ...(draft.rules.some(rule => rule.kind === "even") ? ["done"] : []),
];

/**
 * @param {Side} side
 * @param {number} index
 * @param {() => unknown} afterwards
 */
export function edit(side, index, afterwards) {
  editing = { side, index };
  const entry = draft[side][index];
  byId("editor-title").textContent = `This ${side === "people" ? nouns().person : nouns().item}`;
  const values = new Map(Object.entries(entry));
  arrangeFields(side, name => fieldsInUse().includes(name) || values.get(name) !== undefined);
  const others = side === "people" ? likeliestMatches(draft.people[index], draft.people) : [];
  sameAs.replaceChildren(
    make("option", { value: "" }, "nobody else"),
    ...others.map(({ id, name }) => make("option", { value: id }, name)),
  );
  nameField.value = entry.name;
  tagsField.value = asLines(entry.tags);
  doneField.value = asLines(side === "people" ? draft.people[index].done : undefined);
  byId("weight-label").textContent = draft.draw ? "Tickets in the draw" : "Share (2 is a double share)";
  for (const field of [nameField, tagsField, doneField]) field.setCustomValidity("");
  for (const field of fields()) {
    if (field.type === "checkbox") field.checked = Boolean(values.get(field.name));
    else field.value = `${values.get(field.name) ?? ""}`;
  }
  dialog.addEventListener("close", () => afterwards(), { once: true });
  dialog.showModal();
}

/**
 * @param {Side} side
 * @param {(name: string) => boolean} isInView
 */
function arrangeFields(side, isInView) {
  find("details", HTMLDetailsElement, dialog).open = false;
  for (const label of labels) {
    const field = find("[name]", HTMLElement, label);
    label.hidden = label.dataset.for !== side;
    field.toggleAttribute("disabled", label.hidden);
    byId(isInView(field.getAttribute("name") ?? "") ? "usual-fields" : "more-fields").append(label);
  }
}

/** @param {HTMLInputElement} field */
const valueIn = field =>
  field.type === "checkbox" ? field.checked || undefined : field.type === "number" ? numberIn(field) : field.value.trim() || undefined;

onSubmit(find("form", HTMLFormElement, dialog), () => {
  const { side, index } = editing;
  if (sameAs.value) {
    change(withPeopleMerged(draft, draft.people[index].id, Number(sameAs.value)));
    return dialog.close();
  }
  const name = nameField.value.trim();
  if (!name || draft[side].some((entry, other) => entry.name === name && other !== index))
    return refuse(nameField, "Give a name that no other has.");
  const tags = pairsIn(tagsField);
  if (!tags) return refuse(tagsField, "Write one fact a line, such as class: 7A.");
  const done = pairsIn(doneField)?.map(([sum, text]) => [sum, pointsIn(text)]);
  if (!done || done.some(([, amount]) => Number.isNaN(amount))) return refuse(doneField, "Write one sum a line, such as weekend: 2.");
  changeOne(side, index, {
    name,
    tags: Object.fromEntries(tags),
    done: done.length > 0 ? Object.fromEntries(done) : undefined,
    ...Object.fromEntries(fields().map(field => [field.name, valueIn(field)])),
  });
  dialog.close();
});

onClick("remove", () => {
  change({ [editing.side]: draft[editing.side].toSpliced(editing.index, 1) });
  dialog.close();
});
