// The page on which one person answers a list, and gets a link to send back. The browser keeps the form for when they return.
/** @import { List } from "../types.js" */
import { byId, copy, find, make, onClick, onSubmit, reporting, say } from "../dom.js";
import { answerForm } from "../form/form.js";
import { pointsSpent, tally } from "../form/points.js";
import { jobNamed } from "../jobs/jobs.js";
import { isValid } from "../wishes/answers.js";
import { decodeList, encode, tokensIn } from "./codec.js";

const nameField = find("#name", HTMLInputElement);
const linkField = find("#reply-link", HTMLTextAreaElement);

/** @param {List} list */
const hintFor = ({ mode, budget, amounts }) =>
  ({
    costs: "Say how much of a burden each is to you, in minutes or as you have agreed. A higher number is worse, and empty is no burden.",
    money: budget
      ? `Split the rent of ${budget.toLocaleString("en")} over the list, so that you would be equally glad of any at its price.`
      : "Say what each is worth to you in money: the most that you would pay for it.",
    ticks: "Tap what you want, and what you cannot take. Whatever you leave unmarked counts as fine by you.",
    ranks: "Tap your choices in order, the best first. Tap one again to take it out.",
    points: `${budget ? `Spread ${budget} points over the list` : "Give points on any scale"}. Give twice the points to what is worth twice as much to you.`,
  })[mode === "points" ? (amounts ?? mode) : mode];

/** @param {List} list */
const keyOf = list => `evenhand.form.${list.id}`;

/**
 * @param {List} list
 * @returns {{ name: string, answers: string[] }}
 */
function keptForm(list) {
  const empty = { name: "", answers: list.items.map(() => "") };
  try {
    const kept = JSON.parse(localStorage.getItem(keyOf(list)) ?? "null");
    return kept?.answers.length === list.items.length ? kept : empty;
  } catch {
    return empty;
  }
}

/**
 * @param {List} list
 * @param {string[]} answers
 */
function keepForm(list, answers) {
  try {
    localStorage.setItem(keyOf(list), JSON.stringify({ name: nameField.value, answers }));
  } catch {
    // The form still works where the browser stores nothing.
  }
}

/**
 * @param {List} list
 * @param {string[]} answers
 */
async function makeReply({ id, mode, items, budget, amounts }, answers) {
  const wrong = answers.findIndex(answer => !isValid(mode, answer));
  if (wrong >= 0) throw new Error(`“${answers[wrong]}” is no number for ${items[wrong]}. Type a plain number, such as 40.`);

  // Whoever gave less than the rent would seem worse off, and be charged less.
  if (amounts === "money" && budget && pointsSpent(answers) !== budget)
    throw new Error(`The amounts must come to the rent: ${tally(pointsSpent(answers), { budget, amounts }).text}.`);
  if (mode === "points" && budget && pointsSpent(answers) > budget)
    throw new Error(`That makes ${pointsSpent(answers)} points, and you have ${budget}. Take some away.`);
  if (!nameField.value.trim()) throw new Error("Type your name first.");
  linkField.value = await encode("reply", { list: id, name: nameField.value, answers, at: Date.now() });
  byId("done").hidden = false;
  byId("done").scrollIntoView();
  await copy(linkField, byId("copy"));
}

export async function showForm() {
  const list = await decodeList(tokensIn(location.hash, "list")[0] ?? "");
  const { title, mode, budget, amounts, times = [] } = list;
  let { name, answers } = keptForm(list);
  if (title) {
    document.title = title;
    byId("title").textContent = title;
  }
  nameField.value = name;
  byId("hint").textContent = hintFor(list);
  byId("names").replaceChildren(...list.people.map(value => make("option", { value })));

  // A link that no longer says what the form does must not be sent.
  const changed = (next = answers) => {
    answers = next;
    keepForm(list, answers);
    byId("done").hidden = true;
    say("error");
  };
  const items = list.items.map((item, place) => ({ name: item, times: times[place] }));

  // Lists of release 1.1 name no job, and offered every mark.
  const { marks } = jobNamed(list.job ?? "shifts");
  byId("answers").replaceChildren(...answerForm({ mode, items, marks, budget, amounts }, answers, changed));
  nameField.addEventListener("input", () => changed());
  onSubmit(byId("form"), () => reporting("error", () => makeReply(list, answers)));
  onClick("clear", () => {
    localStorage.removeItem(keyOf(list));
    location.reload();
  });
  find("#restore", HTMLAnchorElement).hash = location.hash;
}

onClick("copy", () => copy(linkField, byId("copy")));
onClick("share", () => navigator.share({ url: linkField.value }).catch(() => {}));
byId("share").hidden = !("share" in navigator);
addEventListener("hashchange", () => location.reload());
