// What can be taken away: the result in each format, and the whole work as one file that opens again.
import * as api from "../api.js";
import { byId, download, find, findAll, onClick, reporting } from "../dom.js";
import { draft, watch } from "../model/draft.js";
import { toInstance } from "../model/to-instance.js";
import { reviewWithTags } from "../sending/handouts.js";
import { mountSending } from "../sending/step.js";
import { fileName } from "./file-name.js";
import { outcome } from "./outcome.js";

/** @param {object} content */
const jsonFile = content => new Blob([JSON.stringify(content, null, 1)], { type: "application/json" });

const work = () => ({ page: { draft, outcome } });

/**
 * Result JSON also carries the work, so that the page can open it again. The check command passes over that key.
 * @param {DOMStringMap} button
 */
async function downloadResult({ format = "", ending = "" }) {
  if (!outcome) return;
  const reply = await api.exportAs(format, reviewWithTags(outcome));
  download(fileName(ending), format === "json" ? jsonFile({ ...(await reply.json()), ...work() }) : await reply.blob());
}

for (const button of findAll("[data-format]"))
  button.addEventListener("click", () => reporting("download-error", () => downloadResult(button.dataset)));
mountSending(byId("sending"));
onClick("save", () => download(fileName(".evenhand.json"), jsonFile(work())));
onClick("save-instance", () =>
  reporting("download-error", () => download(fileName(" wishes.json"), jsonFile(outcome?.instance ?? toInstance(draft)))),
);
watch(() => {
  find("#save", HTMLButtonElement).disabled = draft.people.length + draft.items.length === 0;
});
