// A file's first rows with a role for each column, and its labels with a meaning for each.
/** @import { Doubt } from "../types.js" */
import { make, select } from "../dom.js";
import { nouns } from "../model/draft.js";

const MOST_COLUMNS = 60;

/** @type {[string, string][]} */
const MEANINGS = [
  ["want", "★ wanted"],
  ["willing", "? maybe"],
  ["accept", "does not mind"],
  ["reluctant", "↓ rather not"],
  ["conflict", "✕ cannot"],
];

/** @type {Record<string, string>} */
const PARAMETERS = { wanted: "want", acceptable: "accept", conflict: "conflict" };

/** @returns {[string, string][]} */
function roles() {
  const { item, items } = nouns();
  return Object.entries({
    name: "Name",
    id: "Id or number",
    email: "E-mail address",
    answers: "Answers",
    choice: "A ranked choice",
    ticks: `Ticked ${items}`,
    ranking: `All ${items}, best first`,
    grid: "A row of checkboxes",
    item: `Each row's ${item}`,
    min: "Gets at least",
    max: "Gets at most",
    weight: "Share",
    fixed: "Already placed in",
    cannot: "Cannot have",
    together: "Goes with",
    apart: "Is kept from",
    time: "When answered",
    tag: "Other information",
    skip: "Leave out",
  });
}

/**
 * @param {NonNullable<Doubt["columns"]>} all
 * @param {(letter: string, role: string) => void} onRole
 */
export function previewTable(all, onRole) {
  const columns = all.slice(0, MOST_COLUMNS);
  const heads = columns.map(({ letter, header, role }) =>
    make(
      "th",
      { scope: "col", class: role },
      select(roles(), role, { "aria-label": `What column ${header || letter} is` }, value => onRole(letter, value)),
      make("span", { title: header }, header || `Column ${letter}`),
    ),
  );
  const rows = columns[0].cells.map((_, row) =>
    make("tr", {}, ...columns.map(({ role, cells }) => make("td", { class: role }, cells[row]))),
  );
  return make("table", {}, make("thead", {}, make("tr", {}, ...heads)), make("tbody", {}, ...rows));
}

/**
 * A label that is worth points gets a field for them. Any other gets a meaning.
 * @param {NonNullable<Doubt["labels"]>} labels
 * @param {Map<string, string> | undefined} points Those given so far, if the labels are to have points.
 * @param {(label: string, meaning: string) => void} onMeaning
 * @param {(label: string, points: string) => void} onPoints
 */
export const labelFields = (labels, points, onMeaning, onPoints) =>
  labels.map(({ label, meaning, leaning }) => {
    const shown = label === "blank" ? "An empty cell" : `“${label}”`;
    if (points && meaning !== "conflict" && meaning !== "fixed") {
      const input = make("input", { type: "number", min: 0, step: "any", value: points.get(label), "aria-label": `${shown} is worth` });
      input.addEventListener("change", () => onPoints(label, input.value));
      return make("label", {}, `${shown} is worth`, input);
    }
    const chosen = leaning ?? PARAMETERS[meaning];
    /** @type {[string, string][]} */
    const first = chosen ? [] : [["", meaning === "fixed" ? "already placed" : "choose…"]];
    return make(
      "label",
      {},
      `${shown} means`,
      select([...first, ...MEANINGS], chosen, { "aria-label": `${shown} means` }, value => onMeaning(label, value)),
    );
  });
