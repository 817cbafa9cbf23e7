// The panel that says how a file of wishes was read, and lets the user correct it. A correction loses no rule and no edit.
/** @import { Doubt, Reading } from "../types.js" */
import * as api from "../api.js";
import { button, byId, find, make, onClick, onSubmit, refill, say } from "../dom.js";
import { change, draft, nouns } from "../model/draft.js";
import { Importer } from "../model/importing.js";
import { count, plain } from "../words.js";
import { labelFields, previewTable } from "./preview.js";
import { questionOf } from "./questions.js";

/** An open file, and all that the user has said about it. */
class Source {
  /** @type {Map<string, string>} */
  answers = new Map();
  /** @type {Map<string, string>} */
  roles = new Map();
  /** @type {Map<string, string>} */
  meanings = new Map();
  /** @type {Map<string, string>} */
  points = new Map();

  /** @param {File} file */
  constructor(file) {
    this.file = file;
    this.importer = new Importer(file.name);
  }
}

const options = find("#reading-options", HTMLFormElement);
const givesPoints = find("#label-points", HTMLInputElement);
/** @type {Source | undefined} */
let source;
let latest = 0;

/** @param {File} file */
export function openWishes(file) {
  source = new Source(file);
  options.reset();
  givesPoints.checked = false;
  return read(source);
}

export function closeReading() {
  source = undefined;
  byId("reading").hidden = true;
}

/** @param {Source} open */
function parametersOf({ file, answers, roles, meanings, points }) {
  const fields = [...new FormData(options)].map(([key, value]) => [key, `${value}`]).filter(([, value]) => value);
  const scores = givesPoints.checked ? [...points].filter(([, worth]) => worth) : [];
  return [
    ["name", file.name],
    ...new Map([...answers, .../** @type {[string, string][]} */ (fields)]),
    ...[...roles].map(([letter, role]) => ["column", `${letter}:${letter}=${role}`]),
    ...[...meanings].filter(([label]) => !scores.some(([scored]) => scored === label)).map(([label, meaning]) => [meaning, label]),
    ...scores.map(([label, worth]) => ["score", `${label}=${worth}`]),
  ];
}

/**
 * @param {Source} open
 * @returns {Promise<Doubt | undefined>}
 */
async function read(open) {
  const request = ++latest;
  const outcome = await api.read(open.file, parametersOf(open)).catch((/** @type {Error} */ error) => error);
  if (request !== latest || open !== source) return undefined;
  const hasFailed = outcome instanceof Error;
  const doubt = outcome instanceof api.Refusal ? outcome.problem : hasFailed ? {} : outcome;
  if (!hasFailed) open.importer.take(outcome, { caution: questionOf(outcome)?.text });
  byId("reading").hidden = false;
  say("reading-error", hasFailed ? outcome.message : undefined);
  byId("reading-summary").replaceChildren(...(hasFailed ? [] : summary(open, outcome)));
  showDoubt(open, doubt);
  return doubt;
}

/**
 * @param {Source} open
 * @param {Reading} reading
 */
function summary({ file }, { instance, notes, question }) {
  const { person, people, item, items } = nouns();
  const found = `${file.name} has ${count(instance.agents.length, person, people)} and ${count(instance.items.length, item, items)}.`;

  // The question says what the first note would.
  const others = notes
    .slice(question ? 1 : 0)
    .filter(note => !/^Nobody has a maximum/.test(note))
    .map(plain);
  return [make("p", {}, found), ...others.filter(note => note).map(note => make("p", { class: "muted" }, note))];
}

/**
 * @param {Source} open
 * @param {Doubt} doubt
 */
function showDoubt(open, doubt) {
  const { columns = [], labels = [] } = doubt;
  const setting = (/** @type {Map<string, string>} */ map) => (/** @type {string} */ key, /** @type {string} */ value) => {
    map.set(key, value);
    read(open);
  };
  const question = questionOf(doubt);
  byId("question").hidden = !question;
  const answers = (question?.answers ?? []).map(([text, parameters]) => button(text, () => answer(open, parameters)));
  byId("question").replaceChildren(make("b", {}, question?.text ?? ""), ...answers);
  byId("preview").hidden = columns.length === 0;
  refill(byId("preview"), columns.length > 0 ? [previewTable(columns, setting(open.roles))] : []);
  byId("label-choice").hidden = labels.length === 0;
  refill(byId("labels"), labelFields(labels, givesPoints.checked ? open.points : undefined, setting(open.meanings), setting(open.points)));
}

/**
 * @param {Source} open
 * @param {string[][]} parameters
 */
function answer(open, parameters) {
  for (const [key, value] of parameters) {
    if (key === "conflict" || key === "accept") open.meanings.set(value, key);
    else open.answers.set(key, value);
  }
  read(open);
}

const readAgain = () => source && read(source);
options.addEventListener("change", readAgain);
givesPoints.addEventListener("change", readAgain);
onSubmit(options, readAgain);
onClick("reading-done", () => {
  closeReading();
  if (draft.caution) change({ caution: undefined, revision: draft.revision });
});
