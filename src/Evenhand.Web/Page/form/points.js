// Points: a budget to spread over the items, with a running total.
/** @import { Question, Rows, Update } from "./types.js" */
import { button, make } from "../dom.js";
import { pointsIn } from "../model/numbers.js";
import { answerIn, isValid, SIGNS } from "../wishes/answers.js";
import { count } from "../words.js";

const STEPS_IN_A_BUDGET = 20;

/** @param {number} points */
const rounded = points => Number(points.toFixed(6));

/** @param {string[]} answers */
export const pointsSpent = answers => rounded(answers.reduce((sum, answer) => sum + (pointsIn(answer) || 0), 0));

/**
 * @param {number} spent
 * @param {number} [budget]
 */
function tally(spent, budget) {
  if (budget === undefined) return { text: `${count(spent, "point", "points")} in all` };
  if (spent > budget) return { text: `${count(rounded(spent - budget), "point", "points")} too many`, isTrouble: true };
  return {
    text:
      spent === budget
        ? `All ${count(budget, "point", "points")} given`
        : `${rounded(budget - spent)} of ${count(budget, "point", "points")} left`,
  };
}

/**
 * @param {Question} question
 * @param {Update} update
 * @returns {Rows}
 */
export function pointRows({ items, budget }, update) {
  const step = Math.max(1, Math.round((budget ?? 100) / Math.max(STEPS_IN_A_BUDGET, items.length * 2)));
  const rows = items.map(({ name }, place) => {
    const field = make("input", { "aria-label": name, placeholder: "0", autocomplete: "off", inputmode: "decimal" });
    field.addEventListener("input", () => update(answers => answers.with(place, answerIn("points", field.value) ?? field.value)));
    const adding = (/** @type {number} */ points) => (/** @type {string[]} */ answers) => {
      const left = Math.max(0, (budget ?? Infinity) - pointsSpent(answers));
      return answers.with(place, `${rounded(Math.max(0, (pointsIn(answers[place]) || 0) + Math.min(points, left))) || ""}`);
    };
    const fewer = button("−", () => update(adding(-step)), { "aria-label": `${name}: fewer points` });
    const more = button("+", () => update(adding(step)), { "aria-label": `${name}: more points` });
    const stepper = make("div", { class: "stepper" }, fewer, field, more);
    return { field, element: make("div", { class: "answer", "data-name": name }, make("span", {}, name), stepper) };
  });
  return {
    elements: rows.map(row => row.element),
    show(answers) {
      for (const [place, { field }] of rows.entries()) {
        const answer = answers[place];
        if ((answerIn("points", field.value) ?? field.value) !== answer) field.value = answer === "cannot" ? SIGNS.cannot : answer;
        field.ariaInvalid = `${!isValid("points", answer)}`;
      }
      return tally(pointsSpent(answers), budget);
    },
  };
}
