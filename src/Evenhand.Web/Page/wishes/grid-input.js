// Clicking, typing and pasting in the grid.
/** @import { Mode } from "../types.js" */
import { byId, find, targetOf } from "../dom.js";
import { openCells } from "../files/opening.js";
import { change, changeOne, draft, job, newToken, watch } from "../model/draft.js";
import { amountsOf } from "../model/numbers.js";
import { answerIn, answerOf, MEANINGS, SIGNS, withAnswer, withAnswers } from "./answers.js";
import { edit } from "./editor.js";
import { controlAt, grid, moveTo, paint, placeOf } from "./grid.js";

/** @type {Record<string, string>} */
const KEY_MARKS = { y: "want", w: "want", m: "maybe", r: "rather", x: "cannot", c: "cannot", n: "", Delete: "", Backspace: "" };

/** @type {Record<string, [number, number]>} */
const STEPS = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** @param {import("../types.js").Amounts} [amounts] */
const titleFor = amounts =>
  ({ costs: `How hard each ${job().nouns.item} is`, money: `What each ${job().nouns.item} is worth`, wishes: "Who wants what" })[
    amounts ?? "wishes"
  ];

/** @param {Mode} mode */
const legend = mode =>
  ({
    ticks: `Click a cell, or use the arrows and Space: ${job()
      .marks.map(mark => `${SIGNS[mark]} ${MEANINGS[mark]}`)
      .join(", ")}. Empty is fine either way.`,
    ranks: "Type 1 for a first choice, 2 for a second, and so on. x means cannot.",
    points: `Type what each is worth, on any scale. Empty is 0, and x means cannot.${draft.shift ? ` The file's numbers are raised by ${draft.shift} here.` : ""}`,
    costs: "Type each burden, such as its minutes. Higher is worse, empty is 0, and x means cannot.",
    money: "Type what each is worth to them in money. Empty is 0, and x means cannot.",
  })[mode === "points" ? (amountsOf(draft) ?? mode) : mode];

/**
 * @param {HTMLElement} control
 * @param {(answer: string) => string} next
 * @param {string} topic
 */
function setAnswer(control, next, topic) {
  const { row, column } = placeOf(control);
  const person = draft.people[row];
  const { id } = draft.items[column];
  changeOne("people", row, withAnswer(person, draft.mode, id, next(answerOf(person, draft.mode, id))), topic);
  paint(control);
}

/** @param {string} mark */
function nextMark(mark) {
  const round = ["", ...job().marks];
  return round[round.indexOf(mark) + 1] ?? "";
}

grid.addEventListener("click", event => {
  const button = targetOf(event, "button");
  if (!button) return;
  const place = placeOf(button);
  const refocus = () => controlAt(place)?.focus();
  if (place.row < 0) edit("items", place.column, refocus);
  else if (place.column < 0) edit("people", place.row, refocus);
  else setAnswer(button, nextMark, newToken());
});

grid.addEventListener("input", ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const typed = /^[x✕]$/i.test(target.value) ? "cannot" : target.value.replace(SIGNS.cannot, "");
  setAnswer(target, () => typed, `cell ${target.dataset.row} ${target.dataset.column}`);
});

/**
 * @param {HTMLElement} control
 * @param {number} sideways
 */
const movesCaret = (control, sideways) =>
  control instanceof HTMLInputElement &&
  sideways !== 0 &&
  control.selectionStart === control.selectionEnd &&
  control.selectionStart !== (sideways < 0 ? 0 : control.value.length);

grid.addEventListener("keydown", event => {
  const control = targetOf(event, "[data-row]");
  if (!control || event.ctrlKey || event.metaKey || event.altKey) return;
  const { row, column } = placeOf(control);
  const isField = control instanceof HTMLInputElement;
  const step = STEPS[isField && event.key === "Enter" ? "ArrowDown" : event.key];
  if (step && !movesCaret(control, step[1])) moveTo(row + step[0], column + step[1]);
  else if (!isField && row >= 0 && column >= 0 && Object.hasOwn(KEY_MARKS, event.key))
    setAnswer(control, () => KEY_MARKS[event.key], newToken());
  else return;
  event.preventDefault();
});

// A block of answers fills the cells from the one in focus. A block with names in it is a table of its own.
document.addEventListener(
  "paste",
  event => {
    const control = document.activeElement;
    const text = (event.clipboardData?.getData("text") ?? "").replace(/\r?\n$/, "");
    if (!(control instanceof HTMLElement) || !grid.contains(control) || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r?\n/).map(line => line.split("\t").map(cell => answerIn(draft.mode, cell)));
    if (block.some(line => line.includes(undefined))) openCells(text);
    else fill(placeOf(control), /** @type {string[][]} */ (block));
  },
  { capture: true },
);

/**
 * @param {import("./grid.js").Place} corner
 * @param {string[][]} block
 */
function fill(corner, block) {
  const top = Math.max(0, corner.row);
  const items = draft.items.slice(Math.max(0, corner.column));
  const fits = top + block.length <= draft.people.length && block.every(line => line.length <= items.length);
  byId("paste-error").hidden = fits;
  if (!fits) return;
  const people = draft.people.map((person, row) => {
    const line = block[row - top] ?? [];
    const ids = items.slice(0, line.length).map(item => item.id);
    return { ...person, ...withAnswers(person, draft.mode, ids, line) };
  });
  change({ people });
}

byId("mode").addEventListener("change", () => change({ mode: /** @type {Mode} */ (find("#mode :checked", HTMLInputElement).value) }));

watch(() => {
  byId("wishes-title").textContent = titleFor(amountsOf(draft));
  byId("legend").textContent = legend(draft.mode);
  byId("mode").hidden = draft.mode === "points" && amountsOf(draft) !== undefined;
  find(`#mode [value=${draft.mode}]`, HTMLInputElement).checked = true;
});
