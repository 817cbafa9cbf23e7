// Shows the result: one view at a time, a page of rows at a time, and whatever a search finds.
import * as api from "../api.js";
import { button, byId, find, findAll, make, reporting } from "../dom.js";
import { change, draft, job, watch } from "../model/draft.js";
import { folded } from "../words.js";
import { divide } from "./dividing.js";
import { outcome, reviewOf, watchOutcome } from "./outcome.js";

const FIRST_ROWS = 15;

/**
 * What a result may suggest: by the key of an offer, or by an option that one of its notes names. Each has a button here.
 * @type {Record<string, { text: string, rule: Partial<import("../types.js").Settings> }>}
 */
const REMEDIES = {
  worstOff: { text: "Put the worst off first", rule: { worstOff: "agents" } },
  envyFree: { text: "Divide without envy", rule: { envyFree: true } },
  "--even-loads": { text: "Even out the loads", rule: { evenLoads: true } },
  "--rescale": { text: "Count everyone's best alike", rule: { rescale: true } },
};

const report = byId("report");
const search = make("input", { type: "search", placeholder: "Search for a name", "aria-label": "Search the result" });
const tabs = make("div", { class: "segments", role: "group", "aria-label": "View" });
const more = button("", () => showRows(Infinity), { class: "quiet" });
const nothing = make("p", { class: "muted", role: "status" });
let view = "";
let latest = 0;
let markup = "";

/** The whole result, as it came from the handlers. */
export const reportMarkup = () => markup;

/** @param {HTMLElement} row */
const headingOf = row => folded(row.querySelector("h3, h4")?.textContent ?? "");

/** @param {number} [most] */
function showRows(most = FIRST_ROWS) {
  const sections = findAll(".view", report);
  const section = sections.find(each => each.dataset.view === view) ?? sections[0];
  for (const each of sections) each.hidden = each !== section;
  for (const [index, tab] of findAll("button", tabs).entries()) tab.ariaPressed = `${sections[index] === section}`;

  // A row of the very name comes first and alone, though other rows mention it too.
  const rows = findAll("article", section);
  const sought = folded(search.value);
  const named = rows.filter(row => headingOf(row) === sought);
  const found =
    named.length > 0
      ? named
      : rows.filter(row => headingOf(row).includes(sought) || folded(row.querySelector(".chips")?.textContent ?? "").includes(sought));
  const shown = new Set(section.dataset.view === "calendar" ? found : found.slice(0, most));
  for (const row of rows) row.hidden = !shown.has(row);
  for (const row of shown) makeChipsButtons(row);
  more.hidden = shown.size === found.length;
  more.textContent = `Show all ${found.length.toLocaleString("en")}`;
  nothing.textContent = found.length === 0 ? "Nothing of that name is here." : "";
  section.append(more, nothing);
}

/** @param {HTMLElement} row */
function makeChipsButtons(row) {
  for (const chip of findAll("[data-agent]", row)) {
    if (!chip.querySelector("button")) chip.append(make("button", { type: "button", "aria-haspopup": "dialog" }, ...chip.childNodes));
    chip.classList.toggle("pinned", pinOf(Number(chip.dataset.agent), Number(chip.dataset.item)) >= 0);
  }
}

/**
 * The place among the rules of the one that pins a pair of the result, or -1.
 * @param {number} agent
 * @param {number} item
 */
export const pinOf = (agent, item) =>
  draft.rules.findIndex(
    rule =>
      rule.kind === "placed" && rule.people?.includes(outcome?.people[agent] ?? -1) && rule.items?.includes(outcome?.items[item] ?? -1),
  );

/** @param {string} name */
function choose(name) {
  view = name;
  showRows();
}

function addControls() {
  tabs.replaceChildren(
    ...findAll(".view", report).map(section =>
      button(find("h2", HTMLElement, section).textContent ?? "", () => choose(section.dataset.view ?? "")),
    ),
  );
  find(".views", HTMLElement, report).prepend(
    make("div", { class: "view-bar" }, tabs, search, make("span", { class: "muted" }, "Click any pair to pin or move it.")),
  );

  // What was offered for the solver's answer need not hold after a move by hand.
  const { notes = [], offers = [] } = outcome && !outcome.edited ? outcome.result : {};
  for (const [key, { text, rule }] of Object.entries(REMEDIES)) {
    const remedy = () => {
      change(rule);
      return divide();
    };
    if (key.startsWith("--") ? notes.some(note => note.includes(key)) : offers.some(offer => offer.key === key))
      find(".verdict", HTMLElement, report).append(button(text, () => reporting("solve-error", remedy)));
  }
  view ||= job().view ?? "person";
  showRows();
}

function showState() {
  byId("result").hidden = !outcome || !report.hasChildNodes();
  byId("stale").hidden = draft.revision === outcome?.revision;
  byId("unmove").hidden = !outcome?.edited;
  byId("uploads").hidden = draft.job !== "papers";
  byId("solve-again").hidden = !outcome;
}

async function render() {
  const request = ++latest;
  const fragment = outcome && (await (await api.exportAs("fragment", reviewOf(outcome))).text());
  if (request !== latest) return;

  // The handlers escape every name in this fragment, and the page's policy would run no inline script anyway.
  markup = fragment ?? "";
  report.innerHTML = markup;
  if (fragment) addControls();
  else view = "";
  showState();
}

search.addEventListener("input", () => showRows());
watchOutcome(render);
watch(topic => {
  showState();
  if (topic === undefined && report.hasChildNodes())
    for (const row of findAll(".view:not([hidden]) article:not([hidden])", report)) makeChipsButtons(row);
});
reporting("solve-error", render);
