// The page's entry point: loads the parts, and wires the title, undo and the dialogs.
import { find, findAll, onClick, targetOf } from "./dom.js";
import { canRedo, canUndo, change, draft, redo, undo, watch } from "./model/draft.js";
import "./jobs.js";
import "./files/opening.js";
import "./wishes/grid-input.js";
import "./wishes/one-person.js";
import "./rules/general.js";
import "./rules/sentences.js";
import "./result/moves.js";
import "./result/downloads.js";
import "./links/collecting.js";

const title = find("#title", HTMLInputElement);

title.addEventListener("input", () => change({ title: title.value, revision: draft.revision }, "title"));
onClick("undo", undo);
onClick("redo", redo);
for (const button of findAll("[data-close]")) button.addEventListener("click", () => button.closest("dialog")?.close());

document.addEventListener("keydown", event => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || targetOf(event, "dialog, textarea, .adders, #reading, #result"))
    return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});

watch(topic => {
  find("#undo", HTMLButtonElement).disabled = !canUndo();
  find("#redo", HTMLButtonElement).disabled = !canRedo();
  if (topic === undefined) title.value = draft.title;
});
