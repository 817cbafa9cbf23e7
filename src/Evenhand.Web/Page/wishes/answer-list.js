// One person's answers as a list, for a phone and for the page on which people reply.
/** @import { Mode } from "../types.js" */
import { make, select } from "../dom.js";
import { answerIn, isValid, SIGNS } from "./answers.js";

const LONGEST_RANKING = 30;

/** @type {[string, string][]} */
const TICKS = [
  ["", "Do not mind"],
  ["want", "★ Want it"],
  ["maybe", "? Maybe"],
  ["rather", "↓ Rather not"],
  ["cannot", "✕ Cannot"],
];

/**
 * @param {Mode} mode
 * @param {string[]} items
 * @param {(index: number) => string} answerAt
 * @param {(index: number, answer: string) => void} onAnswer
 */
export function answerList(mode, items, answerAt, onAnswer) {
  /** @type {[string, string][]} */
  const ranks = [
    ["", "Not chosen"],
    ...Array.from(
      { length: Math.min(items.length, LONGEST_RANKING) },
      (_, place) => /** @type {[string, string]} */ ([`${place + 1}`, `Choice ${place + 1}`]),
    ),
    ["cannot", "✕ Cannot"],
  ];
  return items.map((name, index) => {
    const answer = answerAt(index);
    const choices = mode === "ticks" ? TICKS : ranks;
    const isListed = mode !== "points" && choices.some(([value]) => value === answer);
    const control = isListed
      ? select(choices, answer, { "aria-label": name }, value => onAnswer(index, value))
      : numberField(mode, name, answer, value => onAnswer(index, value));
    return make("label", {}, make("span", {}, name), control);
  });
}

/**
 * @param {Mode} mode
 * @param {string} label
 * @param {string} answer
 * @param {(answer: string) => void} onAnswer
 */
function numberField(mode, label, answer, onAnswer) {
  const input = make("input", {
    "aria-label": label,
    placeholder: "0",
    autocomplete: "off",
    value: answer === "cannot" ? SIGNS.cannot : answer,
  });
  input.addEventListener("input", () => {
    const typed = answerIn(mode, input.value) ?? input.value;
    input.ariaInvalid = `${!isValid(mode, typed)}`;
    onAnswer(typed);
  });
  return input;
}
