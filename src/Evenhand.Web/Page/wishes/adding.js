// Adding people and items by name.
/** @import { Side } from "../types.js" */
import { byId, find, onSubmit } from "../dom.js";
import { change, divisionId, draft, job, watch } from "../model/draft.js";
import { newPerson } from "../model/people.js";
import { showStep } from "../steps.js";
import { refuse } from "./editor.js";
import { answersIn, linesIn, withoutBullet } from "./list-text.js";
import { takeList } from "./pasted-list.js";

/** @type {Side[]} */
const SIDES = ["people", "items"];

/** @param {Side} side */
const fieldOf = side => find(`#add-${side} input`, HTMLInputElement);

/**
 * Returns whether the names could be added.
 * @param {Side} side
 * @param {string[]} texts
 */
function add(side, texts) {
  const names = texts.map(name => name.trim()).filter(name => name);
  const taken = new Set(draft[side].map(entry => entry.name));
  const twice = names.find((name, place) => taken.has(name) || names.indexOf(name) < place);
  if (twice) {
    showStep("wishes");
    refuse(fieldOf(side), `${twice} is there already. Give each a name of its own.`);
    return false;
  }
  const added = names.map((name, place) =>
    side === "people" ? newPerson(draft.nextId + place, name) : { id: draft.nextId + place, name, tags: {} },
  );
  if (added.length > 0) change({ [side]: [...draft[side], ...added], nextId: draft.nextId + added.length });
  return true;
}

/**
 * Commas part names, unless semicolons do.
 * @param {Side} side
 */
function addTyped(side) {
  const field = fieldOf(side);
  const isAdded = add(side, field.value.split(field.value.includes(";") ? ";" : ","));
  if (isAdded) field.value = "";
  return isAdded;
}

/** Adds any names that were typed and left. Returns whether that worked. */
export const addPending = () => SIDES.every(addTyped);

for (const side of SIDES) {
  onSubmit(byId(`add-${side}`), () => addTyped(side));

  // Cells from a spreadsheet are a name each, even "Lee, Cleo".
  fieldOf(side).addEventListener("paste", event => {
    const text = event.clipboardData?.getData("text") ?? "";
    const isCells = /[\t\n]/.test(text) || (text.split(",").length === 2 && fieldOf(side).value === "");
    if (!isCells) return;
    event.preventDefault();
    const cells = linesIn(text).flatMap(line => line.split("\t").map(withoutBullet));
    if (side === "people" && answersIn(text)) takeList(text);
    else add(side, cells);
  });
}

let typedFor = divisionId;
watch(() => {
  for (const side of SIDES) {
    fieldOf(side).placeholder = job().hints[side];
    if (typedFor !== divisionId) fieldOf(side).value = "";
  }
  typedFor = divisionId;
});
