// The wish grid. It draws only the cells in view, so that a conference scrolls as smoothly as a family.
// Row -1 holds the items' names, and column -1 the people's.
import { byId, make } from "./dom.js";
import { changeOne, draft, watch } from "./draft.js";
import { edit } from "./editor.js";
import { pointsIn } from "./instance.js";

const ROW = 44;
const HEADER = 56;
const MARGIN = 2;
const SIGNS = { want: "★", cannot: "✕" };
const MEANINGS = { want: "wanted", cannot: "cannot" };
const NEXT = { undefined: "want", want: "cannot", cannot: undefined };
const KEY_MARKS = { y: "want", w: "want", x: "cannot", c: "cannot", n: undefined, Delete: undefined, Backspace: undefined };
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-10, 0], PageDown: [10, 0], Home: [0, -Infinity], End: [0, Infinity] };

const grid = byId("grid");
const canvas = grid.appendChild(make("div", { role: "rowgroup" }));
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const placeOf = control => ({ row: Number(control.dataset.row), column: Number(control.dataset.column) });
const controlAt = ({ row, column }) => canvas.querySelector(`[data-row="${row}"][data-column="${column}"]`);
let current = { row: 0, column: 0 };
let drawn;

function measure() {
  const names = grid.clientWidth < 500 ? 96 : 168;
  return { names, width: clamp(Math.floor((grid.clientWidth - names) / Math.max(1, draft.items.length)), grid.clientWidth < 500 ? 70 : 84, 180) };
}

function inView(offset, length, size, count) {
  const first = clamp(Math.floor(offset / size) - MARGIN, 0, count);
  return Array.from({ length: clamp(Math.ceil((offset + length) / size) + MARGIN, first, count) - first }, (_, i) => first + i);
}

function draw(force) {
  const { names, width } = measure();
  const sizes = { names, column: width, row: ROW, header: HEADER };
  for (const [name, size] of Object.entries(sizes)) grid.style.setProperty(`--${name}`, `${size}px`);
  canvas.style.width = `${names + width * draft.items.length}px`;
  canvas.style.height = `${HEADER + ROW * draft.people.length}px`;
  const rows = inView(grid.scrollTop, grid.clientHeight, ROW, draft.people.length);
  const columns = inView(grid.scrollLeft, grid.clientWidth, width, draft.items.length);
  const view = `${rows} ${columns} ${width}`;
  if (view === drawn && !force) return;

  drawn = view;
  grid.ariaRowCount = draft.people.length + 1;
  grid.ariaColCount = draft.items.length + 1;
  const hadFocus = canvas.contains(document.activeElement);
  const lines = [-1, ...rows].map(row => {
    const gap = make("div", { class: "gap", role: "presentation" });
    gap.style.width = `${(columns[0] ?? 0) * width}px`;
    return make("div", { role: "row", "aria-rowindex": row + 2, class: row < 0 ? "names" : "" }, cell(row, -1), gap, ...columns.map(column => cell(row, column)));
  });
  lines[0].style.marginBottom = `${(rows[0] ?? 0) * ROW}px`;
  canvas.replaceChildren(...lines);

  // One control takes the Tab key: the current one, or any in view if that has scrolled away.
  const entry = controlAt(current) ?? canvas.querySelector("[data-row]");
  if (entry) entry.tabIndex = 0;
  if (hadFocus) entry?.focus({ preventScroll: true });
}

function cell(row, column) {
  const box = make("div", { role: row < 0 ? "columnheader" : column < 0 ? "rowheader" : "gridcell", "aria-colindex": column + 2 });
  if (row < 0 && column < 0) return box;
  const control = row < 0 ? nameButton(draft.items[column]) : column < 0 ? nameButton(draft.people[row]) : make(draft.mode === "ticks" ? "button" : "input");
  Object.assign(control.dataset, { row, column });
  control.tabIndex = -1;
  if (row >= 0 && column >= 0) show(control);
  box.append(control);
  return box;
}

function nameButton({ name, copies, min, max, weight }) {
  const rules = [[copies, "× "], [min, "min "], [max, "max "], [weight, "share "]].filter(([value]) => value !== undefined).map(([value, word]) => word + value);
  return make("button", { title: name }, make("span", {}, name), make("small", {}, rules.join(", ")));
}

function show(control) {
  const { row, column } = placeOf(control);
  const [person, item] = [draft.people[row], draft.items[column]];
  const mark = person.marks[item.id];
  if (draft.mode === "ticks") {
    Object.assign(control, { className: mark ?? "", textContent: SIGNS[mark] ?? "", ariaLabel: `${person.name}, ${item.name}: ${MEANINGS[mark] ?? "acceptable"}` });
    return;
  }
  const text = mark === "cannot" ? SIGNS.cannot : person.points[item.id] ?? "";
  if (control.value !== text) control.value = text;
  Object.assign(control, { className: mark === "cannot" ? mark : "", ariaLabel: `${person.name}, ${item.name}: points`, ariaInvalid: mark !== "cannot" && Number.isNaN(pointsIn(text)) });
}

function setMark(control, mark) {
  const { row, column } = placeOf(control);
  changeOne("people", row, { marks: { ...draft.people[row].marks, [draft.items[column].id]: mark } }, Symbol("one click"));
  show(control);
}

function setPoints(input) {
  const { row, column } = placeOf(input);
  const [{ marks, points }, { id }] = [draft.people[row], draft.items[column]];
  const cannot = /^[x✕]$/i.test(input.value);
  const mark = cannot ? "cannot" : marks[id] === "cannot" ? undefined : marks[id];
  changeOne("people", row, { marks: { ...marks, [id]: mark }, points: { ...points, [id]: cannot ? "" : input.value.replace(SIGNS.cannot, "") } }, `points ${row} ${id}`);
  show(input);
}

function moveTo(row, column) {
  const next = { row: clamp(row, -1, draft.people.length - 1), column: clamp(column, -1, draft.items.length - 1) };
  if (next.row < 0 && next.column < 0) return;
  current = next;
  const { names, width } = measure();
  if (next.row >= 0) grid.scrollTop = clamp(grid.scrollTop, HEADER + (next.row + 1) * ROW - grid.clientHeight, next.row * ROW);
  if (next.column >= 0) grid.scrollLeft = clamp(grid.scrollLeft, names + (next.column + 1) * width - grid.clientWidth, next.column * width);
  draw(true);
  controlAt(next)?.select?.();
}

grid.addEventListener("click", event => {
  const button = event.target.closest("button");
  if (!button) return;
  const { row, column } = (current = placeOf(button));
  if (row < 0) edit("items", column, () => controlAt(current)?.focus());
  else if (column < 0) edit("people", row, () => controlAt(current)?.focus());
  else setMark(button, NEXT[draft.people[row].marks[draft.items[column].id]]);
});

grid.addEventListener("keydown", event => {
  const { target, key } = event;
  if (!target.dataset.row || event.ctrlKey || event.metaKey || event.altKey) return;
  const { row, column } = placeOf(target);
  const typing = target.tagName === "INPUT";
  const step = STEPS[typing && key === "Enter" ? "ArrowDown" : key];
  const movesCaret = typing && step?.[1] && target.selectionStart === target.selectionEnd && (step[1] < 0 ? target.selectionStart > 0 : target.selectionEnd < target.value.length);
  if (step && !movesCaret) moveTo(row + step[0], column + step[1]);
  else if (!typing && row >= 0 && column >= 0 && Object.hasOwn(KEY_MARKS, key)) setMark(target, KEY_MARKS[key]);
  else return;
  event.preventDefault();
});

grid.addEventListener("focusin", ({ target }) => {
  if (!target.dataset.row) return;
  for (const control of canvas.querySelectorAll('[tabindex="0"]')) control.tabIndex = -1;
  target.tabIndex = 0;
  current = placeOf(target);
});
grid.addEventListener("input", event => setPoints(event.target));
grid.addEventListener("scroll", () => draw());
new ResizeObserver(() => draw()).observe(grid);

// A change with a topic is an edit of one cell or one rule, which is on the screen already.
watch(topic => {
  byId("empty").hidden = !(byId("wishes").hidden = draft.people.length + draft.items.length === 0);
  if (topic === undefined) draw(true);
});
