// Solving, and the result: its report, its downloads, and moves by hand.
import * as api from "./api.js";
import { byId, download, make, onSubmit, reporting, say } from "./dom.js";
import { draft, watch } from "./draft.js";
import { toInstance } from "./instance.js";

const move = byId("move").elements;
const figure = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });
const percent = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });
let review; // { instance, result, edited }, as /api/export takes it
let solvedDraft;
let runningId;

const bundles = () => (review.edited ?? review.result).agents;
const option = (value, text) => make("option", { value }, text);

function setBusy(busy) {
  byId("solve").disabled = busy;
  byId("busy").hidden = !busy;
  byId("stop").hidden = true;
  byId("progress").textContent = busy ? "Dividing…" : "";
}

function showProgress({ id, progress }) {
  runningId = id ?? runningId;
  if (!progress) return;
  if (byId("stop").hidden) {
    byId("stop").hidden = false;
    byId("stop").focus({ preventScroll: true });
  }
  byId("progress").textContent = `Best so far ${figure.format(progress.nashWelfare)}, within ${percent.format(progress.gap)} of the best possible; ${progress.stage}.`;
}

async function show(next) {
  // The server escapes every name in this fragment, and the page's policy would run no inline script anyway.
  byId("report").innerHTML = await (await api.exportAs("fragment", next)).text();
  review = next;
  byId("report").querySelector(".pair").before(move.thing.form);
  byId("result").hidden = false;
  byId("unmove").hidden = !review.edited;
  byId("move-cost").textContent = review.edited ? byId("report").querySelector(".verdict p:last-of-type").textContent : "";
  say("move-error", null);

  const held = bundles().flatMap(({ name, items }, from) => items.map(item => option(JSON.stringify([from, item]), `${item} (from ${name})`)));
  fill(move.thing, held);
  fill(move.to, bundles().map(({ name }, to) => option(to, name)));
  move.thing.form.hidden = held.length === 0 || bundles().length < 2;
  if (!move.thing.form.hidden) move.to.value = (JSON.parse(move.thing.value)[0] + 1) % bundles().length;
  offerReturns();
}

function fill(select, options) {
  select.replaceChildren();
  for (const each of options) select.append(each);
}

function offerReturns() {
  fill(move.back, [option("", "nothing"), ...bundles()[move.to.value].items.map(item => option(item, item))]);
}

byId("solve").addEventListener("click", reporting("solve-error", async () => {
  if (draft.people.length === 0 || draft.items.length === 0) throw new Error("Add at least one person and one item first, or try an example.");
  const [solving, instance] = [draft, toInstance(draft)];
  const parameters = { timeLimit: draft.seconds ?? 10, ...(draft.lots && { seed: crypto.getRandomValues(new Uint32Array(1))[0] }) };
  setBusy(true);
  try {
    await show({ instance, result: await api.solve(instance, parameters, showProgress) });
  } finally {
    setBusy(false);
  }
  solvedDraft = solving;
  byId("stale").hidden = draft === solvedDraft;
  byId("result-title").focus({ preventScroll: true });
  byId("result-title").scrollIntoView();
}));

// The solve may have ended by itself in the meantime, which is just as good.
byId("stop").addEventListener("click", () => api.stop(runningId).catch(() => {}));

move.to.addEventListener("change", offerReturns);
onSubmit(move.thing.form, reporting("move-error", async () => {
  const [[from, item], to] = [JSON.parse(move.thing.value), Number(move.to.value)];
  if (from === to) throw new Error(`${bundles()[to].name} has ${item} already. Choose someone else.`);
  const agents = bundles().map(({ name, items }) => ({ name, items: [...items] }));
  const pass = (thing, giver, taker) => agents[taker].items.push(...agents[giver].items.splice(agents[giver].items.indexOf(thing), 1));
  pass(item, from, to);
  if (move.back.value) pass(move.back.value, to, from);
  await show({ ...review, edited: { agents } }).catch(error => Promise.reject(new Error(`That move was not made. ${error.message}`)));
  move.thing.focus();
}));
byId("unmove").addEventListener("click", reporting("move-error", () => show({ ...review, edited: undefined })));

for (const button of document.querySelectorAll("[data-format]")) {
  const { format } = button.dataset;
  button.addEventListener("click", reporting("solve-error", async () => download(`division.${format}`, await (await api.exportAs(format, review)).blob())));
}

watch(() => {
  byId("stale").hidden = draft === solvedDraft;
  byId("result").hidden = !review || draft.people.length === 0;
});
