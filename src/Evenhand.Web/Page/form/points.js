// Points: a budget to spread over the items, with a running total.
/** @import { Question, Rows, Update } from "./types.js" */
import { button, make } from "../dom.js";
import { pointsIn } from "../model/numbers.js";
import { answerIn, isValid, SIGNS } from "../wishes/answers.js";
import { count } from "../words.js";

const STEPS_IN_A_BUDGET = 20;
const AMOUNT_STEPS = { costs: 5, money: 25 };

/** @param {number} points */
const rounded = points => Number(points.toFixed(6));

/** @param {string[]} answers */
export const pointsSpent = answers => rounded(answers.reduce((sum, answer) => sum + (pointsIn(answer) || 0), 0));

/**
 * @param {number} spent
 * @param {Pick<Question, "budget" | "amounts">} question
 */
export function tally(spent, { budget, amounts }) {
  const of = (/** @type {number} */ number) => (amounts ? number.toLocaleString("en") : count(number, "point", "points"));
  if (budget === undefined) return { text: `${of(spent)} in all` };
  if (spent > budget) return { text: `${of(rounded(spent - budget))} too ${amounts ? "much" : "many"}`, isTrouble: true };
  return { text: spent === budget ? `All ${of(budget)} given` : `${rounded(budget - spent).toLocaleString("en")} of ${of(budget)} left` };
}

/**
 * @param {Question} question
 * @param {Update} update
 * @returns {Rows}
 */
export function pointRows({ items, budget, amounts }, update) {
  const share = Math.max(1, Math.round((budget ?? 100) / Math.max(STEPS_IN_A_BUDGET, items.length * 2)));
  const step = amounts ? AMOUNT_STEPS[amounts] : share;
  const rows = items.map(({ name }, place) => {
    const field = make("input", { "aria-label": name, placeholder: "0", autocomplete: "off", inputmode: "decimal" });
    field.addEventListener("input", () => update(answers => answers.with(place, answerIn("points", field.value) ?? field.value)));
    const adding = (/** @type {number} */ points) => (/** @type {string[]} */ answers) => {
      const left = Math.max(0, (budget ?? Infinity) - pointsSpent(answers));
      return answers.with(place, `${rounded(Math.max(0, (pointsIn(answers[place]) || 0) + Math.min(points, left))) || ""}`);
    };
    const fewer = button("−", () => update(adding(-step)), { "aria-label": `${name}: ${amounts ? "less" : "fewer points"}` });
    const more = button("+", () => update(adding(step)), { "aria-label": `${name}: ${amounts ? "more" : "more points"}` });
    const stepper = make("div", { class: "stepper" }, fewer, field, more);
    return { field, element: make("div", { class: "answer", "data-name": name }, make("span", {}, name), stepper) };
  });
  return {
    elements: rows.map(row => row.element),
    show(answers) {
      for (const [place, { field }] of rows.entries()) {
        const answer = answers[place];
        if ((answerIn("points", field.value) ?? field.value) !== answer) field.value = answer === "cannot" ? SIGNS.cannot : answer;
        field.ariaInvalid = `${!isValid("points", answer, amounts)}`;
      }
      return tally(pointsSpent(answers), { budget, amounts });
    },
  };
}
