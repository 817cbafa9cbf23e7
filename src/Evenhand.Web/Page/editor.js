// Adding people and items, and the dialog for one of them.
import { byId, numberIn, onSubmit } from "./dom.js";
import { change, changeOne, draft } from "./draft.js";

const RULES = { people: ["min", "max", "weight"], items: ["copies"] };

const dialog = byId("editor");
const form = dialog.querySelector("form");
let editing;

function refuse(input, message) {
  input.setCustomValidity(message);
  input.reportValidity();
  input.addEventListener("input", () => input.setCustomValidity(""), { once: true });
}

function add(kind, input) {
  const names = input.value.split(/[,\t]/).map(name => name.trim()).filter(name => name);
  const taken = new Set(draft[kind].map(entry => entry.name));
  const twice = names.find(name => taken.has(name) || !taken.add(name));
  if (twice) return refuse(input, `${twice} is there already. Give each a name of its own.`);
  if (names.length === 0) return input.focus();
  const added = names.map((name, i) => (kind === "people" ? { name, marks: {}, points: {} } : { name, id: draft.nextId + i }));
  change({ [kind]: [...draft[kind], ...added], nextId: draft.nextId + names.length });
  input.value = "";
}

export function edit(kind, index, afterwards) {
  editing = { kind, index };
  const entry = draft[kind][index];
  byId("editor-title").textContent = kind === "people" ? "This person" : "This item";
  for (const label of form.querySelectorAll("[data-for]")) label.hidden = label.control.disabled = label.dataset.for !== kind;
  form.elements.label.value = entry.name;
  form.elements.label.setCustomValidity("");
  for (const rule of RULES[kind]) form.elements[rule].value = entry[rule] ?? "";
  dialog.addEventListener("close", afterwards, { once: true });
  dialog.showModal();
}

for (const kind of ["people", "items"]) {
  const adder = byId(`add-${kind}`);
  onSubmit(adder, fields => add(kind, fields.names));

  // A column copied from a spreadsheet would lose its line breaks in a one-line field.
  adder.addEventListener("paste", event => {
    event.preventDefault();
    const input = adder.elements.names;
    input.setRangeText(event.clipboardData.getData("text").trim().replace(/\s*\n\s*/g, ", "), input.selectionStart, input.selectionEnd, "end");
  });
}

onSubmit(form, fields => {
  const { kind, index } = editing;
  const name = fields.label.value.trim();
  if (!name || draft[kind].some((entry, other) => entry.name === name && other !== index)) return refuse(fields.label, "Give a name that no other has.");
  changeOne(kind, index, { name, ...Object.fromEntries(RULES[kind].map(rule => [rule, numberIn(fields[rule])])) });
  dialog.close();
});

byId("remove").addEventListener("click", () => {
  change({ [editing.kind]: draft[editing.kind].toSpliced(editing.index, 1) });
  dialog.close();
});
