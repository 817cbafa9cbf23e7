// A second file that says more about the draft: seats, people, conflicts, or an earlier result.
import * as api from "../api.js";
import { find, findAll, reporting, say } from "../dom.js";
import { draft, newToken, replace } from "../model/draft.js";
import { contentOf, Ids } from "../model/from-instance.js";
import { merge } from "../model/merge.js";
import { toInstance } from "../model/to-instance.js";
import { divide } from "../result/dividing.js";
import { plain } from "../words.js";
import { closeReading } from "./reading.js";

/**
 * The draft as it reads without the file, and with it.
 * @param {string} table
 * @param {File} file
 */
async function readWith(table, file) {
  if (draft.people.length === 0) throw new Error(`${file.name} goes with a file of wishes. Open that first.`);
  const instance = toInstance({ ...draft, copies: 1, job: "things", minCopies: undefined, keep: undefined });
  const ids = new Ids(draft);
  const before = contentOf(await api.read(instance, [["name", "the instance"]]), ids);
  const reading = await api.add(instance, table, file);
  return { ids, before, after: contentOf(reading, ids), notes: reading.notes };
}

/**
 * @param {string} table
 * @param {File} file
 */
export async function addTable(table, file) {
  const { ids, before, after, notes } = await readWith(table, file);
  const merged = merge(before, after, draft, true);

  // Instance JSON leaves out a count of 1, which a table of seats may well state.
  const hasSeats = table === "items" && after.items.some(item => item.copies !== undefined);
  const items = hasSeats ? merged.items.map(item => ({ copies: 1, ...item })) : merged.items;
  replace({ ...merged, items, nextId: ids.next, revision: newToken() });
  return notes.filter(note => !note.startsWith("No rule uses")).map(plain);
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
  say("table-added");
  if (file)
    await reporting("table-error", async () => say("table-added", [`Added ${file.name}.`, ...(await addTable(chosen, file))].join(" ")));
  chooser.value = "";
});
