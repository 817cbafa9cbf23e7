// The ways that a file comes in: chosen, dropped or pasted. It may hold wishes, saved work, or an earlier result.
import { byId, find, onClick, onSubmit, reporting, targetOf } from "../dom.js";
import { openSaved } from "../model/divisions.js";
import { takeList } from "../wishes/pasted-list.js";
import { closeReading, openWishes } from "./reading.js";
import { reopenResult } from "./tables.js";

const LARGEST_SAVED = 2 ** 27;
const RESULT_HEADER = /^(person,item|item,person),value,wanted,note/;

/** @param {File} file */
async function open(file) {
  const start = await file.slice(0, 200).text();
  const json = /^\s*\{/.test(start) && file.size < LARGEST_SAVED ? await new Response(file).json().catch(() => ({})) : {};
  if (json.page) await openSaved(json.page).then(closeReading);
  else if (json.status || RESULT_HEADER.test(start)) await reopenResult(file);
  else if ((await openWishes(file))?.options?.includes("By person")) await reopenResult(file);
}

/** @param {File} file */
const openAny = file => reporting("notice", () => open(file));

/** @param {string} text */
export const openCells = text => takeList(text) || openAny(new File([text], "the pasted cells"));

const chooser = find("#file", HTMLInputElement);
onClick("open", () => chooser.click());
chooser.addEventListener("change", async () => {
  const file = chooser.files?.[0];
  if (file) await openAny(file);
  chooser.value = "";
});

const dialog = find("#paste-dialog", HTMLDialogElement);
onClick("paste", () => dialog.showModal());
onSubmit(find("form", HTMLFormElement, dialog), () => {
  dialog.close();
  openCells(find("textarea", HTMLTextAreaElement, dialog).value);
});
document.addEventListener("paste", event => {
  const text = event.clipboardData?.getData("text") ?? "";
  if (!event.defaultPrevented && !targetOf(event, "input, textarea") && /[\t\n]/.test(text.trim())) openCells(text);
});

for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(type, event => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    byId("page").classList.toggle("dropping", type === "dragover");
    if (type === "drop") openAny(event.dataTransfer.files[0]);
  });
}
