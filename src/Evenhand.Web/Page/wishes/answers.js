// One answer of one person: how it shows, and what typing or clicking makes of it.
/** @import { Amounts, Answers, Mark, Mode } from "../types.js" */
import { amountIn, pointsIn, rankIn } from "../model/numbers.js";

/** @type {Record<Mark, string>} */
export const SIGNS = { want: "★", maybe: "?", rather: "↓", cannot: "✕" };

/** @type {Record<Mark, string>} */
export const MEANINGS = { want: "wanted", maybe: "maybe", rather: "rather not", cannot: "cannot" };

/** @type {Record<string, Mark | undefined>} */
const WORDS = {
  "": undefined,
  0: undefined,
  no: "rather",
  1: "want",
  x: "want",
  y: "want",
  yes: "want",
  "★": "want",
  maybe: "maybe",
  "?": "maybe",
  "↓": "rather",
  cannot: "cannot",
  conflict: "cannot",
  "✕": "cannot",
};

/**
 * An answer as one text: a mark's name, or a number as it was typed.
 * @param {Answers} answers
 * @param {Mode} mode
 * @param {number} id
 */
export const answerOf = (answers, mode, id) =>
  (mode === "ticks" || answers.marks[id] === "cannot" ? answers.marks[id] : answers[mode][id]) ?? "";

/**
 * @param {Mode} mode
 * @param {string} answer
 * @param {Amounts} [amounts] These may be negative.
 */
export const isValid = (mode, answer, amounts) =>
  answer === "cannot" ||
  (mode === "ticks"
    ? answer === "" || Object.hasOwn(SIGNS, answer)
    : !Number.isNaN((mode === "ranks" ? rankIn : amounts ? amountIn : pointsIn)(answer)));

/**
 * @param {Answers} answers
 * @param {Mode} mode
 * @param {number} id
 * @param {string} answer
 * @returns {Answers}
 */
export function withAnswer({ marks, points, ranks }, mode, id, answer) {
  if (mode === "ticks" || answer === "cannot")
    return { points, ranks, marks: { ...marks, [id]: /** @type {Mark} */ (answer) || undefined } };
  const numbers = { points, ranks };
  return { ...numbers, [mode]: { ...numbers[mode], [id]: answer }, marks: marks[id] === "cannot" ? { ...marks, [id]: undefined } : marks };
}

/**
 * What a typed or pasted cell says; undefined if it is no answer.
 * @param {Mode} mode
 * @param {string} cell
 */
export function answerIn(mode, cell) {
  const word = cell.trim().toLowerCase();
  if (mode === "ticks") return Object.hasOwn(WORDS, word) ? (WORDS[word] ?? "") : undefined;
  if (word === "x" || WORDS[word] === "cannot") return "cannot";
  return isValid(mode, word) ? word : undefined;
}

/**
 * @param {Answers} before
 * @param {Mode} mode
 * @param {number[]} ids
 * @param {string[]} answers One for each id.
 */
export function withAnswers({ marks, points, ranks }, mode, ids, answers) {
  let after = { marks, points, ranks };
  for (const [place, id] of ids.entries())
    if (answerOf(after, mode, id) !== answers[place]) after = withAnswer(after, mode, id, answers[place]);
  return after;
}
