// The questions that a file raises, in plain words, with a button for each answer.
/** @import { Choice, Doubt, OpenQuestion } from "../types.js" */
import { button, make, onSubmit } from "../dom.js";
import { change, draft, nouns } from "../model/draft.js";
import { count, plain } from "../words.js";

/** @typedef {{ text: string, answers: Choice[] }} Question */

/** @type {Record<string, string>} */
const REFUSALS = {
  negatives: "What does a negative number mean?",
  sameName: "Are two rows of one name one person?",
  sheet: "Which sheet holds the wishes?",
};

/**
 * The commonest answers, by their first parameter, as replies to the page's own questions.
 * @type {Record<string, string>}
 */
const REPLIES = {
  ranks: "Yes, these are ranks",
  lower: "Yes, the lowest is best",
  points: "No, higher is better",
  conflict: "Yes, they cannot",
  accept: "No, they only do not mind",
  want: "No, they want it",
};

/**
 * @param {OpenQuestion} question
 * @returns {Question}
 */
function worded({ key, problem, answers }) {
  const replies = answers.map(answer => {
    const [{ name, value }] = answer.parameters;
    return { ...answer, says: REPLIES[name === "numbers" ? value : name] ?? answer.says };
  });
  const label = answers[0]?.parameters[0]?.value;
  const said = { blank: "an empty or unticked cell", ticked: "a tick" }[label] ?? `“${label}”`;
  if (key === "numbers") return { text: "Is 1 the best?", answers: replies };
  if (key === "no" || key === "tick") return { text: `Does ${said} mean that someone cannot?`, answers: replies };
  if (key === "layout")
    return {
      text: "Which of these does the file say?",
      answers: answers.map(answer => ({ ...answer, says: answer.says.replace(/^It says "(.*)"\.$/s, "$1") })),
    };
  return { text: plain(problem), answers };
}

/**
 * What is open about a file that was read, or would cure one that was refused. Seats are asked for by seatsQuestion.
 * @param {Doubt} doubt
 * @returns {Question[]}
 */
export function questionsOf({ questions, question = "", readings = [] }) {
  if (questions) return questions.filter(({ key, warning }) => (warning || key === "order") && key !== "copies").map(worded);
  return readings.length > 0 ? [{ text: REFUSALS[question] ?? "Does the file say one of these?", answers: readings }] : [];
}

/**
 * @param {Question} question
 * @param {(choice: Choice) => void} onChoice
 */
export const questionRow = ({ text, answers }, onChoice) =>
  make("div", { class: "question" }, make("b", {}, text), ...answers.map(answer => button(answer.says, () => onChoice(answer))));

/**
 * Asks for seats where the file has far more people than items, and the division has none yet.
 * @param {Doubt} doubt
 * @param {() => void} onAnswer
 */
export function seatsQuestion({ questions = [] }, onAnswer) {
  const enough = questions.find(({ key }) => key === "copies")?.answers[0].parameters[0].value;
  if (!enough || (draft.copies ?? 1) > 1 || draft.items.some(item => (item.copies ?? 1) > 1)) return [];
  const { person, people, item, items, seats } = nouns();
  const text = `How many ${seats} has each ${item}?`;
  const input = make("input", { type: "number", min: 1, required: true, value: enough, "aria-label": text });
  const found = `There are ${count(draft.people.length, person, people)} and only ${count(draft.items.length, item, items)}.`;
  const form = make("form", { class: "row" }, make("b", {}, `${found} ${text}`), input, make("button", {}, "Set"));
  onSubmit(form, () => {
    change({ copies: input.valueAsNumber });
    onAnswer();
  });
  return [make("div", {}, form)];
}
