// The panel that says how a file of wishes was read, and lets the user correct it. A correction loses no rule and no edit.
/** @import { Choice, Doubt, Reading } from "../types.js" */
import * as api from "../api.js";
import { addStyleSheet, busyWith, button, byId, find, make, onClick, onSubmit, refill, say } from "../dom.js";
import { change, draft, job, nouns } from "../model/draft.js";
import { Importer } from "../model/importing.js";
import { amountsOf } from "../model/numbers.js";
import { watchStep } from "../steps.js";
import { count, plain } from "../words.js";
import { Corrections } from "./corrections.js";
import { labelFields, previewTable } from "./preview.js";
import { questionRow, questionsOf, seatsQuestion } from "./questions.js";
import { headersOf, recalled, remembered } from "./recalling.js";

/** @typedef {{ file: File, importer: Importer, corrections: Corrections }} Source An open file. */

const options = find("#reading-options", HTMLFormElement);
const givesPoints = find("#label-points", HTMLInputElement);
const otherReadings = make("div", { id: "other-readings" });
/** @type {Source | undefined} */
let source;
let latest = 0;
/** @type {(() => void) | undefined} */
let askAgain;

addStyleSheet(new URL("files.css", import.meta.url));
byId("label-choice").after(otherReadings);
options.append(
  make("label", {}, "This text or number means no choice", make("input", { name: "noChoice" })),
  make("label", {}, "Cells are parted by", make("input", { name: "separator", placeholder: "as it looks" })),
);

/** @param {File} file */
export async function openWishes(file) {
  const open = { file, importer: new Importer(file), corrections: new Corrections() };
  source = open;
  const last = await fittingCorrections(file);
  if (open !== source) return undefined;
  options.reset();
  givesPoints.checked = last?.givesPoints ?? false;
  for (const [name, value] of last?.fields ?? []) Object.assign(options.elements.namedItem(name) ?? {}, { value });
  if (last) open.corrections = recalled(last);
  return read(open);
}

/**
 * The last file's corrections, if this one has the same headers under them.
 * @param {File} file
 */
async function fittingCorrections(file) {
  const last = /** @type {import("./recalling.js").Remembered | undefined} */ (draft.source?.settings);
  if (!last) return undefined;
  const parameters = withDefaults(file, recalled(last).parameters(last.fields, last.givesPoints));
  const trial = await api.read(file, parameters).catch(error => (error instanceof api.Refusal ? error.problem : undefined));
  return trial && headersOf(trial) === last.headers ? last : undefined;
}

export function closeReading() {
  source = undefined;
  byId("reading").hidden = true;
}

const filledFields = () =>
  [...new FormData(options)].map(([key, value]) => /** @type {[string, string]} */ ([key, `${value}`])).filter(([, value]) => value);

/** @param {Source} open */
const parametersOf = ({ file, corrections }) => withDefaults(file, corrections.parameters(filledFields(), givesPoints.checked));

/**
 * In a job of burdens or money, that is what the numbers are, unless the user says otherwise.
 * @param {File} file
 * @param {string[][]} parameters
 */
function withDefaults(file, parameters) {
  const amounts = amountsOf(job().settings) && amountsOf(draft);
  const isSaid = parameters.some(([name]) => name === "numbers");
  return [["name", file.name], ...(amounts && !isSaid ? [["numbers", amounts]] : []), ...parameters];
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
  const settings = remembered(open.corrections, filledFields(), givesPoints.checked, doubt);
  if (!hasFailed) open.importer.take(outcome, { caution: questionsOf(outcome)[0]?.text, settings });
  byId("reading").hidden = false;

  // The readings that a refusal offers in words are buttons here.
  say("reading-error", hasFailed ? outcome.message.split(' If it says "')[0] : undefined);
  byId("reading-summary").replaceChildren(...(hasFailed ? [] : summary(open, outcome)));
  showQuestions(open, doubt);
  showSheet(open, doubt);
  const canList = !hasFailed && Boolean(outcome.columns);
  otherReadings.replaceChildren(
    ...putBackButtons(open),
    ...(canList ? [button("Show other readings", () => busyWith(() => listReadings(open)), { class: "quiet" })] : []),
  );
  return doubt;
}

/**
 * @param {Source} open
 * @param {Reading} reading
 */
function summary({ file }, { instance, notes, says, questions = [] }) {
  const { person, people, item, items } = nouns();
  const found = `${file.name} has ${count(instance.agents.length, person, people)} and ${count(instance.items.length, item, items)}.`;
  const asked = questions.filter(({ key, warning }) => warning || key === "order").map(({ note }) => note);
  const others = notes.filter(note => !asked.includes(note) && !/^Nobody has a maximum/.test(note)).map(plain);
  return [
    make("p", {}, found, " For example, ", make("b", {}, says ?? "")),
    ...others.filter(note => note).map(note => make("p", { class: "muted" }, note)),
  ];
}

/**
 * @param {Source} open
 * @param {Choice} choice
 */
function choose(open, choice) {
  open.corrections.choose(choice);
  readAgain();
}

/**
 * @param {Source} open
 * @param {Doubt} doubt
 */
function showQuestions(open, doubt) {
  askAgain = () => showQuestions(open, doubt);
  const rows = [
    ...questionsOf(doubt).map(question => questionRow(question, choice => choose(open, choice))),
    ...seatsQuestion(doubt, () => showQuestions(open, { ...doubt, questions: doubt.questions?.filter(({ key }) => key !== "copies") })),
  ];
  byId("question").hidden = rows.length === 0;
  byId("question").replaceChildren(...rows);
}

/**
 * @param {Source} open
 * @param {Doubt} doubt
 */
function showSheet(open, doubt) {
  const { corrections } = open;
  const { columns = [], labels = [], rows = [] } = doubt;
  const setting = (/** @type {Map<string, string>} */ map) => (/** @type {string} */ key, /** @type {string} */ value) => {
    map.set(key, value);
    readAgain();
  };
  const onRole = (/** @type {string} */ letter, /** @type {string} */ role) => {
    corrections.setRole(`${letter}:${letter}`, role);
    readAgain();
  };
  const onRowRole = (/** @type {number} */ line, /** @type {string} */ role) => {
    corrections.setRowRole(line, role, rows);
    readAgain();
  };
  byId("preview").hidden = columns.length === 0;
  refill(byId("preview"), columns.length > 0 ? [previewTable(doubt, onRole, onRowRole)] : []);
  byId("label-choice").hidden = labels.length === 0;
  const points = givesPoints.checked ? corrections.points : undefined;
  refill(byId("labels"), labelFields(labels, points, setting(corrections.meanings), setting(corrections.points)));
}

/** @param {Source} open */
function putBackButtons(open) {
  const { skippedRows } = open.corrections;
  const putBack = (/** @type {string} */ line) => {
    skippedRows.delete(line);
    readAgain();
  };
  return [...skippedRows].filter(line => line !== "0").map(line => button(`Put row ${line} back`, () => putBack(line), { class: "quiet" }));
}

/** @param {Source} open */
async function listReadings(open) {
  const request = latest;
  const { readings = [] } = await api.read(open.file, [...parametersOf(open), ["readings", "true"]]);
  if (request !== latest || open !== source) return;
  const others = readings.slice(1).map(reading => button(plain(reading.says), () => choose(open, reading)));
  const none = make("p", { class: "muted" }, "No other reading is likely. You can still change any row or column above.");
  otherReadings.replaceChildren(...putBackButtons(open), ...(others.length > 0 ? others : [none]));
}

const readAgain = () => busyWith(() => source && read(source));
options.addEventListener("change", readAgain);
givesPoints.addEventListener("change", readAgain);
onSubmit(options, readAgain);
// Another step may have given the seats.
watchStep(() => askAgain?.());
onClick("reading-done", () => {
  closeReading();
  if (draft.caution) change({ caution: undefined, revision: draft.revision });
});
