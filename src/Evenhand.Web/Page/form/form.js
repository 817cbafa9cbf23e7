// One person's answers as a form for a phone. The page on which people reply uses it, and so does a narrow screen for the grid.
/** @import { Question } from "./types.js" */
import { findAll, make } from "../dom.js";
import { folded } from "../words.js";
import { pointRows } from "./points.js";
import { rankRows } from "./ranks.js";
import { tickRows } from "./ticks.js";

const LONG_LIST = 12;

/**
 * @param {Question} question
 * @param {string[]} given An answer for each item.
 * @param {(answers: string[]) => void} onChange
 */
export function answerForm(question, given, onChange) {
  let answers = given;
  const rows = { ticks: tickRows, ranks: rankRows, points: pointRows }[question.mode](question, update => {
    answers = update(answers);
    show();
    onChange(answers);
  });
  const tally = make("p", { class: "tally", role: "status" });
  const list = make("div", { class: "answer-list" }, ...rows.elements);

  function show() {
    const { text, isTrouble } = rows.show(answers);
    tally.textContent = text;
    tally.classList.toggle("trouble", Boolean(isTrouble));
  }

  show();
  return [make("div", { class: "form-bar" }, tally, ...(question.items.length > LONG_LIST ? [searchField(list)] : [])), list];
}

/** @param {HTMLElement} list */
function searchField(list) {
  const field = make("input", { type: "search", placeholder: "Search", "aria-label": "Search the list" });
  field.addEventListener("input", () => {
    const words = folded(field.value).split(" ");
    for (const row of findAll("[data-name]", list)) row.hidden = !words.every(word => folded(row.dataset.name ?? "").includes(word));
    for (const day of findAll(".answer-day", list)) day.hidden = findAll("[data-name]", day).every(row => row.hidden);
  });

  // Enter in a search must not send the form.
  field.addEventListener("keydown", event => event.key === "Enter" && event.preventDefault());
  return field;
}
