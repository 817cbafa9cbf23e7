// The wish grid. It draws only the cells in view, so that a conference scrolls as smoothly as a family.
// Row -1 holds the items' names, and column -1 the people's.
/** @import { Mark } from "../types.js" */
import { byId, findAll, make } from "../dom.js";
import { draft, nouns, watch } from "../model/draft.js";
import { amountsOf } from "../model/numbers.js";
import { answerOf, isValid, MEANINGS, SIGNS } from "./answers.js";
import { commonStart, nameButton } from "./headers.js";

/** @typedef {{ row: number, column: number }} Place */

const ROW = 40;
const HEADER = 68;
const NAMES = 168;
const NARROWEST = 92;
const WIDEST = 180;
const MARGIN = 2;

export const grid = byId("grid");
const canvas = grid.appendChild(make("div", { role: "rowgroup" }));

/** @type {Place} */
let current = { row: 0, column: 0 };
let drawn = "";
let omitted = "";

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** @param {HTMLElement} control */
export const placeOf = control => ({ row: Number(control.dataset.row), column: Number(control.dataset.column) });

/** @param {Place} place */
export const controlAt = ({ row, column }) => findAll(`[data-row="${row}"][data-column="${column}"]`, canvas).at(0);

const columnWidth = () => clamp(Math.floor((grid.clientWidth - NAMES) / Math.max(1, draft.items.length)), NARROWEST, WIDEST);

/**
 * @param {number} offset
 * @param {number} length
 * @param {number} size
 * @param {number} count
 */
function inView(offset, length, size, count) {
  const first = clamp(Math.floor(offset / size) - MARGIN, 0, count);
  return Array.from({ length: clamp(Math.ceil((offset + length) / size) + MARGIN, first, count) - first }, (_, place) => first + place);
}

function draw(evenIfUnmoved = false) {
  const width = columnWidth();
  for (const [name, size] of Object.entries({ names: NAMES, column: width, row: ROW, header: HEADER }))
    grid.style.setProperty(`--${name}`, `${size}px`);
  canvas.style.width = `${NAMES + width * draft.items.length}px`;
  canvas.style.height = `${HEADER + ROW * draft.people.length}px`;
  const rows = inView(grid.scrollTop, grid.clientHeight, ROW, draft.people.length);
  const columns = inView(grid.scrollLeft, grid.clientWidth, width, draft.items.length);
  const view = `${rows} ${columns} ${width}`;
  if (view === drawn && !evenIfUnmoved) return;

  drawn = view;
  grid.ariaRowCount = `${draft.people.length + 1}`;
  grid.ariaColCount = `${draft.items.length + 1}`;
  const hadFocus = canvas.contains(document.activeElement);
  const lines = [-1, ...rows].map(row => {
    const gap = make("div", { class: "gap", role: "presentation" });
    gap.style.width = `${(columns[0] ?? 0) * width}px`;
    return make(
      "div",
      { role: "row", "aria-rowindex": row + 2, class: row < 0 && "names" },
      cell(row, -1),
      gap,
      ...columns.map(column => cell(row, column)),
    );
  });
  lines[0].style.marginBottom = `${(rows[0] ?? 0) * ROW}px`;
  canvas.replaceChildren(...lines);

  // One control takes the Tab key: the current one, or any in view if that has scrolled away.
  const entry = controlAt(current) ?? findAll("[data-row]", canvas).at(0);
  if (entry) entry.tabIndex = 0;
  if (hadFocus) entry?.focus({ preventScroll: true });
}

/**
 * @param {number} row
 * @param {number} column
 */
function cell(row, column) {
  const box = make("div", { role: row < 0 ? "columnheader" : column < 0 ? "rowheader" : "gridcell", "aria-colindex": column + 2 });
  if (row < 0 && column < 0) {
    box.append(make("span", { class: omitted ? "corner" : "unseen" }, omitted || nouns().people));
    return box;
  }
  const control =
    row < 0
      ? nameButton(draft.items[column], omitted)
      : column < 0
        ? nameButton(draft.people[row], "", draft.draw)
        : make(draft.mode === "ticks" ? "button" : "input");
  Object.assign(control.dataset, { row, column });
  control.tabIndex = -1;
  if (row >= 0 && column >= 0) paint(control);
  box.append(control);
  return box;
}

/** @param {HTMLElement} control */
export function paint(control) {
  const { row, column } = placeOf(control);
  const person = draft.people[row];
  const item = draft.items[column];
  const answer = answerOf(person, draft.mode, item.id);
  const mark = /** @type {Mark} */ (answer);
  if (control instanceof HTMLInputElement) {
    const text = answer === "cannot" ? SIGNS.cannot : answer;
    if (control.value !== text) control.value = text;
    control.className = answer === "cannot" ? answer : "";
    control.ariaLabel = `${person.name}, ${item.name}: ${draft.mode === "ranks" ? "rank" : (amountsOf(draft) ?? "points")}`;
    control.ariaInvalid = `${!isValid(draft.mode, answer, amountsOf(draft))}`;
    return;
  }
  control.className = answer;
  control.textContent = SIGNS[mark] ?? "";
  control.ariaLabel = `${person.name}, ${item.name}: ${MEANINGS[mark] ?? "acceptable"}`;
}

/**
 * @param {number} row
 * @param {number} column
 */
export function moveTo(row, column) {
  const next = { row: clamp(row, -1, draft.people.length - 1), column: clamp(column, -1, draft.items.length - 1) };
  if (next.row < 0 && next.column < 0) return;
  current = next;
  const width = columnWidth();
  if (next.row >= 0) grid.scrollTop = clamp(grid.scrollTop, HEADER + (next.row + 1) * ROW - grid.clientHeight, next.row * ROW);
  if (next.column >= 0) grid.scrollLeft = clamp(grid.scrollLeft, NAMES + (next.column + 1) * width - grid.clientWidth, next.column * width);
  draw(true);
  const control = controlAt(next);
  if (control instanceof HTMLInputElement) control.select();
}

grid.addEventListener("focusin", ({ target }) => {
  if (!(target instanceof HTMLElement) || !target.dataset.row) return;
  for (const control of findAll('[tabindex="0"]', canvas)) control.tabIndex = -1;
  target.tabIndex = 0;
  current = placeOf(target);
});
grid.addEventListener("scroll", () => draw());
new ResizeObserver(() => draw()).observe(grid);

watch(topic => {
  const isEmpty = draft.people.length + draft.items.length === 0;
  byId("wishes").hidden = isEmpty;
  byId("empty").hidden = !isEmpty;
  if (topic !== undefined) return;
  omitted = commonStart(draft.items);
  draw(true);
});
