// A second file that says more about the draft: seats, people, conflicts, limits, or an earlier result.
/** @import { Doubt, Reading } from "../types.js" */
import * as api from "../api.js";
import { byId, find, findAll, make, refill, reporting, say } from "../dom.js";
import { draft, newToken, replace, undo } from "../model/draft.js";
import { contentOf, Ids } from "../model/from-instance.js";
import { merge } from "../model/merge.js";
import { withRunsMarked } from "../model/runs.js";
import { readBack } from "../model/side-table-base.js";
import { divide } from "../result/dividing.js";
import { plain } from "../words.js";
import { sideTable } from "./preview.js";
import { questionRow, questionsOf } from "./questions.js";
import { closeReading } from "./reading.js";

/**
 * The draft as it reads without the file, and with it.
 * @param {string} table
 * @param {File} file
 * @param {string[][]} [parameters]
 */
async function readWith(table, file, parameters = []) {
  if (draft.people.length === 0) throw new Error(`${file.name} goes with a file of wishes. Open that first.`);
  const { instance, asRead } = await readBack(draft);
  const ids = new Ids(draft);
  const before = contentOf(asRead, ids);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const body = { instance, file: btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join("")) };
  /** @type {Reading} */
  const reading = await (await api.ask("add", [["table", table], ["name", file.name], ...parameters], body)).json();
  return { ids, before, after: contentOf(reading, ids), reading };
}

/**
 * @param {string} table
 * @param {File} file
 * @param {string[][]} [parameters]
 */
export async function addTable(table, file, parameters) {
  const { ids, before, after, reading } = await readWith(table, file, parameters);
  const merged = merge(before, after, draft, true);

  // Instance JSON leaves out a count of 1, which a table of seats may well state.
  const hasSeats = table === "items" && after.items.some(item => item.copies !== undefined);
  const items = hasSeats ? merged.items.map(item => ({ copies: 1, ...item })) : merged.items;
  replace({ ...merged, items: withRunsMarked(draft.items, items), nextId: ids.next, revision: newToken() });
  return reading;
}

/**
 * Adds a table, and shows its columns until the next change, so that their roles can be corrected.
 * @param {string} table
 * @param {File} file
 * @param {string[][]} parameters
 */
async function addAndShow(table, file, parameters) {
  say("table-added");
  byId("table-reading").replaceChildren();
  try {
    const reading = await addTable(table, file, parameters);
    const asked = (reading.questions ?? []).filter(({ warning }) => warning).map(({ note }) => note);
    const notes = reading.notes.filter(note => !note.startsWith("No rule uses") && !asked.includes(note));
    say("table-added", [`Added ${file.name}.`, ...notes.map(plain)].join(" "));
    show(reading, true);
  } catch (error) {
    if (error instanceof api.Refusal) show(error.problem, false);
    throw error;
  }

  /**
   * @param {Doubt} doubt
   * @param {boolean} wasAdded
   */
  function show(doubt, wasAdded) {
    const correct = (/** @type {string[][]} */ more) => {
      if (wasAdded) undo();
      reporting("table-error", () => addAndShow(table, file, [...parameters, ...more]));
    };
    const questions = questionsOf(doubt).map(question =>
      questionRow(question, choice => correct(choice.parameters.map(({ name, value }) => [name, value]))),
    );
    const columns = doubt.sideColumns
      ? [sideTable(doubt, (letter, role) => correct([["sideColumn", `${table}:${letter}:${letter}=${role}`]]))]
      : [];
    refill(byId("table-reading"), [make("div", { class: "scroll", "data-transient": true }, ...questions, ...columns)]);
  }
}

/**
 * A result of these wishes comes back as the division that changes it least: itself, if it still obeys the rules.
 * @param {File} file
 */
export async function reopenResult(file) {
  closeReading();
  await divide((await readWith("keep", file)).after.keep);
}

const chooser = find("#table-file", HTMLInputElement);
let chosen = "";
for (const button of findAll("[data-table]")) {
  button.addEventListener("click", () => {
    chosen = button.dataset.table ?? "";
    chooser.click();
  });
}
chooser.addEventListener("change", async () => {
  const file = chooser.files?.[0];
  if (file) await reporting("table-error", () => addAndShow(chosen, file, []));
  chooser.value = "";
});
