// A pasted list that is no table: names alone, or each person with what they want.
/** @import { Item, Person, Side } from "../types.js" */
import { byId, find, onClick } from "../dom.js";
import { change, draft, nouns } from "../model/draft.js";
import { hasAnswers, named, newPerson } from "../model/people.js";
import { announce } from "../news.js";
import { showStep } from "../steps.js";
import { count, list } from "../words.js";
import { withAnswer } from "./answers.js";
import { answersIn, namesIn } from "./list-text.js";

const dialog = find("#list-dialog", HTMLDialogElement);
/** @type {string[]} */
let pasted = [];

/**
 * Returns whether the text was such a list.
 * @param {string} text
 */
export function takeList(text) {
  const [answers, names] = [answersIn(text), namesIn(text)];
  if (answers) addAnswers(answers);
  else if (names) askWhose(names);
  return Boolean(answers ?? names);
}

/** @param {string[]} names */
function askWhose(names) {
  pasted = names;
  byId("list-names").textContent = `${list(names, 6)}.`;
  dialog.showModal();
}

/** The draft's people and items, to which missing names are added as they are asked for. */
class Names {
  people = [...draft.people];
  items = [...draft.items];
  nextId = draft.nextId;

  /** @param {string} name */
  person = name => named(this.people, name) ?? this.#add(this.people, newPerson(this.nextId++, name));

  /** @param {string} name */
  item = name => named(this.items, name) ?? this.#add(this.items, { id: this.nextId++, name, tags: {} });

  /**
   * @template {Person | Item} T
   * @param {T[]} entries
   * @param {T} entry
   */
  #add(entries, entry) {
    entries.push(entry);
    return entry;
  }
}

/** @param {Side} side */
function addNames(side) {
  const names = new Names();
  for (const name of pasted) (side === "people" ? names.person : names.item)(name);
  const added = names[side].length - draft[side].length;
  dialog.close();
  change({ [side]: names[side], nextId: names.nextId });
  showStep("wishes");
  if (added < pasted.length) announce([`${count(pasted.length - added, "name was", "names were")} there already, or came twice.`]);
}

/**
 * Such lines give no points, so a division without answers turns to ticks. Where it takes ranks, their order counts.
 * @param {{ name: string, items: string[] }[]} lines
 */
function addAnswers(lines) {
  const isUnasked = !draft.people.some(hasAnswers) && Object.keys(draft.lists).length === 0;
  const mode = draft.mode === "points" && isUnasked ? "ticks" : draft.mode;
  const names = new Names();
  for (const line of lines) {
    const own = names.person(line.name);
    let person = mode === "ranks" ? { ...own, ranks: {} } : own;
    for (const [place, name] of line.items.entries()) {
      const { id } = names.item(name);
      const answer = { ticks: "want", ranks: `${place + 1}`, points: person.points[id] || "1" }[mode];
      person = { ...person, ...withAnswer(person, mode, id, answer) };
    }
    names.people[names.people.indexOf(own)] = person;
  }
  change({ people: names.people, items: names.items, nextId: names.nextId, mode });
  showStep("wishes");
  const meaning = {
    ticks: "counts as wanted",
    ranks: "is ranked in the order written",
    points: "has 1 point, unless it had points already",
  }[mode];
  announce([`Added the wishes of ${list(lines.map(line => line.name))}. Each ${nouns().item} after a name ${meaning}.`]);
}

onClick("list-people", () => addNames("people"));
onClick("list-items", () => addNames("items"));
