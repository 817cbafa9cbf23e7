// Files, pasted cells and examples. The server reads them; the panel says how, and lets the user correct it.
import * as api from "./api.js";
import { byId, make, onSubmit, reporting, say } from "./dom.js";
import { replace } from "./draft.js";
import { fromInstance } from "./instance.js";

const PARAMETERS = { wanted: "want", acceptable: "accept", conflict: "conflict" };
const CHOICES = { wanted: "★ wanted", acceptable: "acceptable", conflict: "✕ cannot" };

const options = byId("reading-options");
const corrections = new Map();
let source;
let latest = 0;

async function open(file, name) {
  source = { file, name };
  corrections.clear();
  options.reset();
  byId("reading-more").open = byId("reading").hidden = false;
  await read();
}

async function read() {
  const fields = [...new FormData(options)].filter(([, value]) => value).map(([key, value]) => (key === "no" ? [value, "no"] : [key, value]));
  const parameters = [["name", source.name], ...fields, ...[...corrections].map(([label, meaning]) => [PARAMETERS[meaning], label])];
  const request = ++latest;
  const outcome = await api.read(source.file, parameters).catch(error => ({ error: error.message, labels: error.labels }));
  if (request !== latest) return;

  say("reading-error", outcome.error);
  byId("reading-summary").replaceChildren(...(outcome.error ? [] : [make("p", {}, outcome.summary), ...outcome.notes.map(note => make("p", { class: "muted" }, note))]));
  showLabels(outcome.labels ?? []);
  if (outcome.error) byId("reading-more").open ||= !outcome.labels && outcome.error.includes("--");
  else replace(fromInstance(outcome.instance));
}

function showLabels(labels) {
  const focused = document.activeElement.dataset.label;
  byId("labels").replaceChildren(...labels.map(({ label, meaning }) => {
    const choices = { ...(meaning in CHOICES ? {} : { [meaning]: meaning === "fixed" ? "already placed" : "choose…" }), ...CHOICES };
    const select = make("select", { "data-label": label }, ...Object.entries(choices).map(([value, text]) => make("option", { value }, text)));
    select.value = meaning;
    return make("label", {}, `“${label}” means`, select);
  }));
  [...byId("labels").querySelectorAll("select")].find(select => select.dataset.label === focused)?.focus();
}

byId("labels").addEventListener("change", ({ target }) => {
  if (target.dataset.label.toLowerCase() === "no") options.elements.no.value = "";
  corrections.set(target.dataset.label, target.value);
  read();
});
options.addEventListener("change", read);
onSubmit(options, read);
byId("reading-done").addEventListener("click", () => (byId("reading").hidden = true));

byId("open").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  if (file) await open(file, file.name);
  target.value = "";
});

byId("paste").addEventListener("click", () => byId("paste-dialog").showModal());
onSubmit(byId("paste-dialog").querySelector("form"), ({ text }) => {
  byId("paste-dialog").close();
  open(text.value, "the pasted cells");
});
document.addEventListener("paste", event => {
  const text = event.clipboardData.getData("text");
  if (!event.target.closest?.("input, textarea") && text.includes("\t")) open(text, "the pasted cells");
});

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, event => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open(event.dataTransfer.files[0], event.dataTransfer.files[0].name);
  });
}

for (const button of document.querySelectorAll("[data-example]")) {
  button.addEventListener("click", reporting("notice", async () => {
    byId("reading").hidden = true;
    replace(fromInstance(await (await fetch(`examples/${button.dataset.example}.json`)).json()));
  }));
}
