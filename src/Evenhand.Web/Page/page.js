// The page's entry point: loads the parts, and wires the toolbar and the rules to the draft.
import { describe } from "./carried.js";
import { byId, download, numberIn, onSubmit, reporting } from "./dom.js";
import { blank, canRedo, canUndo, change, draft, redo, replace, undo, watch } from "./draft.js";
import { toInstance } from "./instance.js";
import "./grid.js";
import "./importer.js";
import "./result.js";

const LEGENDS = {
  ticks: "Click a cell, or use the arrows and Space: ★ wanted, ✕ cannot have it, empty for acceptable.",
  points: "Type what each item is worth to each person, on any scale. Empty is 0, and x means cannot have it.",
};

const rules = byId("rules");

rules.addEventListener("input", ({ target }) => change({ [target.name]: target.type === "checkbox" ? target.checked : numberIn(target) }, target.name));
onSubmit(rules, () => {});
byId("mode").addEventListener("change", ({ target }) => change({ mode: target.value }));
byId("drop-carried").addEventListener("click", () => change({ carried: undefined }));
byId("undo").addEventListener("click", undo);
byId("redo").addEventListener("click", redo);
byId("clear").addEventListener("click", () => {
  byId("reading").hidden = true;
  replace(blank);
});
byId("save").addEventListener("click", reporting("notice", () => download("wishes.json", new Blob([JSON.stringify(toInstance(draft), null, 2)], { type: "application/json" }))));
for (const button of document.querySelectorAll("[data-close]")) button.addEventListener("click", () => button.closest("dialog").close());

document.addEventListener("keydown", event => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || event.target.closest("dialog, .adders, #reading")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});

watch(topic => {
  byId("undo").disabled = !canUndo();
  byId("redo").disabled = !canRedo();
  byId("save").disabled = draft.people.length === 0;
  byId("legend").textContent = LEGENDS[draft.mode];
  byId("ratio").hidden = draft.mode !== "ticks";
  byId("mode").querySelector(`[value=${draft.mode}]`).checked = true;
  if (topic !== undefined) return;
  const carried = describe(draft.carried);
  byId("carried").hidden = carried.length === 0;
  byId("carried-list").textContent = carried.join(", ");
  for (const input of rules.elements) input[input.type === "checkbox" ? "checked" : "value"] = draft[input.name] ?? "";
});
