// Loads the parts, and wires the title, undo and the dialogs.
import { byId, find, findAll, onClick, targetOf } from "./dom.js";
import { canRedo, canUndo, change, draft, redo, undo, watch } from "./model/draft.js";
import { closeReading } from "./files/reading.js";
import "./jobs/choosing.js";
import "./jobs/examples.js";
import "./divisions/list.js";
import "./files/opening.js";
import "./wishes/grid-input.js";
import "./wishes/one-person.js";
import "./rules/general.js";
import "./rules/item-numbers.js";
import "./rules/sentences.js";
import "./result/moves.js";
import "./result/downloads.js";
import "./links/inviting.js";
import "./links/collecting.js";
import "./offers.js";

const title = find("#title", HTMLInputElement);

/** How a file was read is no longer of interest once its opening has been undone. */
function takeBack() {
  const file = draft.source?.name;
  undo();
  if (draft.source?.name !== file) closeReading();
}

title.addEventListener("input", () => change({ title: title.value, revision: draft.revision }, "title"));
onClick("undo", takeBack);
onClick("redo", redo);
for (const button of findAll("[data-close]")) button.addEventListener("click", () => button.closest("dialog")?.close());
for (const button of findAll("[data-save]")) button.addEventListener("click", () => byId("save").click());

document.addEventListener("keydown", event => {
  const key = event.key?.toLowerCase();
  const hasOwnUndo = targetOf(event, "dialog, textarea, [type=search], .adders input, #reading input");
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || hasOwnUndo) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : takeBack)();
});

watch(topic => {
  find("#undo", HTMLButtonElement).disabled = !canUndo();
  find("#redo", HTMLButtonElement).disabled = !canRedo();
  document.title = draft.title ? `${draft.title} – Evenhand` : "Evenhand: divide things fairly";
  if (topic === undefined) title.value = draft.title;
});
