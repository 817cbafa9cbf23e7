// A file's first rows with a role for each column and row, and its labels with a meaning for each.
/** @import { Doubt } from "../types.js" */
import { make, select } from "../dom.js";
import { nouns } from "../model/draft.js";
import { capital } from "../words.js";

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

/** @type {Record<string, string>} */
const ROW_ROLES = { title: "a title", header: "header", body: "answers" };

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
    available: "Whether they can",
    period: "Each row's day or round",
    together: "Goes with",
    apart: "Is kept from",
    time: "When answered",
    tag: "Other information",
    skip: "Leave out",
  });
}

/**
 * @param {NonNullable<Doubt["columns"]>} columns
 * @param {[string, string][]} choices
 * @param {(letter: string, role: string) => void} onRole
 */
const heads = (columns, choices, onRole) =>
  columns.map(({ letter, header, role }) =>
    make(
      "th",
      { scope: "col", class: role },
      select(choices, role, { "aria-label": `What column ${header || letter} is` }, value => onRole(letter, value)),
      make("span", { title: header }, header || `Column ${letter}`),
    ),
  );

/**
 * @param {Node[]} headings
 * @param {Node[]} rows
 */
const sheet = (headings, rows) =>
  make("table", { class: "sheet" }, make("thead", {}, make("tr", {}, ...headings)), make("tbody", {}, ...rows));

/**
 * @param {Doubt} doubt
 * @param {(letter: string, role: string) => void} onRole
 * @param {(line: number, role: string) => void} onRowRole
 */
export function previewTable({ columns: all = [], rows = [] }, onRole, onRowRole) {
  const columns = all.slice(0, MOST_COLUMNS);
  const lines = rows.map(({ line, role, cells }) => {
    /** @type {[string, string][]} */
    const choices = [
      [role, `${line}: ${ROW_ROLES[role]}`],
      ["first", "The header starts here"],
      ["last", "The header ends here"],
      ["none", "The answers start here, with no header"],
      ["skip", "Leave out"],
    ];
    const chooser = select(choices, role, { "aria-label": `What row ${line} is` }, value => onRowRole(line, value));
    return make(
      "tr",
      { class: role },
      make("th", { scope: "row" }, chooser),
      ...columns.map((column, place) => make("td", { class: column.role }, cells[place])),
    );
  });
  return sheet([make("th", { scope: "col" }, "Row"), ...heads(columns, roles(), onRole)], lines);
}

/**
 * @param {Doubt} doubt
 * @param {(letter: string, role: string) => void} onRole
 */
export function sideTable({ sideColumns = [], sideRoles = [] }, onRole) {
  const columns = sideColumns.slice(0, MOST_COLUMNS);
  /** @type {Record<string, string>} */
  const names = {
    copies: capital(nouns().seats),
    item: capital(nouns().item),
    items: capital(nouns().items),
    people: capital(nouns().people),
    kind: "Conflict or placed",
    per: "Counted for each",
    min: "At least",
    max: "At most",
    tag: "Other information",
    skip: "Leave out",
  };
  const choices = sideRoles.map(role => /** @type {[string, string]} */ ([role, names[role] ?? capital(role)]));
  const rows = columns[0].cells.map((_, row) =>
    make("tr", {}, ...columns.map(({ role, cells }) => make("td", { class: role }, cells[row]))),
  );
  return sheet(heads(columns, choices, onRole), rows);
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
    const shown = { blank: "An empty cell", ticked: "A tick" }[label] ?? `“${label}”`;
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
