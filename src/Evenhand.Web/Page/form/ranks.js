// Ranks: items are tapped in order, the best first.
/** @import { Question, Rows, Update } from "./types.js" */
import { button, make } from "../dom.js";
import { count } from "../words.js";

/** @param {string} answer */
const rankOf = answer => Number(answer) || 0;

/**
 * Takes an item out of the order, and moves the later ones up unless another shares its rank.
 * @param {string[]} answers
 * @param {number} place
 * @param {string} answer What it becomes.
 */
function unranked(answers, place, answer) {
  const rank = rankOf(answers[place]);
  const rest = answers.with(place, answer);
  return rank === 0 || rest.some(other => rankOf(other) === rank)
    ? rest
    : rest.map(other => (rankOf(other) > rank ? `${rankOf(other) - 1}` : other));
}

/**
 * @param {Question} question
 * @param {Update} update
 * @returns {Rows}
 */
export function rankRows({ items }, update) {
  const rows = items.map(({ name }, place) => {
    const tap = (/** @type {string[]} */ answers) =>
      rankOf(answers[place]) > 0 ? unranked(answers, place, "") : answers.with(place, `${Math.max(...answers.map(rankOf)) + 1}`);
    const refuse = (/** @type {string[]} */ answers) => unranked(answers, place, answers[place] === "cannot" ? "" : "cannot");
    const badge = make("span", { class: "rank" });
    const choice = button("", () => update(tap), { class: "choice" });
    choice.append(badge, " ", name);
    const cannot = button("Cannot", () => update(refuse), { class: "cannot", "aria-label": `${name}: Cannot` });
    return {
      badge,
      choice,
      cannot,
      element: make("div", { class: "answer", "data-name": name }, choice, make("div", { class: "marks" }, cannot)),
    };
  });
  return {
    elements: rows.map(row => row.element),
    show(answers) {
      for (const [place, { badge, choice, cannot }] of rows.entries()) {
        badge.textContent = `${rankOf(answers[place]) || ""}`;
        choice.ariaPressed = `${rankOf(answers[place]) > 0}`;
        cannot.ariaPressed = `${answers[place] === "cannot"}`;
      }
      const chosen = answers.filter(answer => rankOf(answer) > 0).length;
      return { text: chosen === 0 ? "Tap the first choice" : `${count(chosen, "choice", "choices")} made` };
    },
  };
}
