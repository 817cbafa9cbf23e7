// The further rules, each as a sentence with its controls in it.
/** @import { Rule } from "../types.js" */
/** @import { Kind } from "./kinds.js" */
import { button, byId, findAll, make, refill } from "../dom.js";
import { change, draft, job, nouns, watch } from "../model/draft.js";
import { Controls } from "./controls.js";
import { kinds } from "./kinds.js";

const FIRST_SHOWN = 30;
let showsAll = false;

/**
 * @param {(Node | string)[]} parts
 * @param {string} subject
 * @param {() => unknown} remove
 * @param {Node[]} others
 */
const line = (parts, subject, remove, ...others) =>
  make("li", {}, make("span", {}, ...parts), ...others, button("Remove", remove, { class: "quiet", "aria-label": `Remove ${subject}` }));

/**
 * A file may narrow any rule to some people or items, though its sentence has no place for them.
 * @param {Kind | undefined} kind Undefined for one of a later version.
 * @param {number} index
 */
function ruleLine(kind, index) {
  const the = new Controls(index);
  const sentence = kind?.sentence(the) ?? ["This rule is from a later version of Evenhand."];
  const narrowing = /** @type {const} */ (["people", "items"])
    .filter(side => !the.named.has(side) && (the.rule[side] || the.rule[`${side}With`]))
    .flatMap(side => [" This counts only ", the.some(side), "."]);
  const remove = () => change({ rules: draft.rules.toSpliced(index, 1) });
  return line([...sentence, ...narrowing], `rule ${index + 1}`, remove, ...(kind?.canBend && !the.rule.even ? [the.bending()] : []));
}

function doneLines() {
  const records = [...draft.people.map(person => person.done), draft.newcomersDone];
  return [...new Set(records.flatMap(done => Object.keys(done ?? {})))].map(sum => {
    const without = (/** @type {Record<string, number> | undefined} */ done) =>
      done && Object.fromEntries(Object.entries(done).filter(([key]) => key !== sum));
    const forget = () =>
      change({
        people: draft.people.map(person => ({ ...person, done: without(person.done) })),
        newcomersDone: without(draft.newcomersDone),
      });
    const newcomers = Object.hasOwn(draft.newcomersDone ?? {}, sum) ? " Anyone new starts at the average." : "";
    return line([`What ${nouns().people} have done already counts towards “${sum}”.${newcomers}`], `what was done of ${sum}`, forget);
  });
}

function restLines() {
  if (!draft.people.some(person => person.last)) return [];
  const { item, items } = nouns();
  const looksBack = !draft.rules.some(rule => rule.kind === "notRunning" || rule.kind === "gap");
  const caveat = looksBack ? "" : " Days running and free days start afresh, so check the first days.";
  const forget = () => change({ people: draft.people.map(person => ({ ...person, last: undefined })) });
  return [line([`Rest and overlaps count from everyone's last ${item} of last time.${caveat}`], `last time's ${items}`, forget)];
}

/** @param {Rule} rule */
function add(rule) {
  showsAll = true;
  change({ rules: [...draft.rules, rule] });
  findAll("li > span :is(button, select, input)", byId("sentences"))
    .find(control => control.ariaLabel?.endsWith(`of rule ${draft.rules.length}`))
    ?.focus();
}

function show() {
  const all = kinds();
  const shown = showsAll ? draft.rules : draft.rules.slice(0, FIRST_SHOWN);
  const lines = shown.map((rule, index) => ruleLine(Object.hasOwn(all, rule.kind) ? all[rule.kind] : undefined, index));
  const showAll = () => {
    showsAll = true;
    show();
  };
  if (shown.length < draft.rules.length)
    lines.push(make("li", {}, button(`Show all ${draft.rules.length} rules`, showAll, { class: "quiet" })));
  if (draft.keep) {
    const text = "As little as possible is taken from the earlier division in the file.";
    lines.push(line([text], "the earlier division", () => change({ keep: undefined })));
  }
  refill(byId("sentences"), [...lines, ...doneLines(), ...restLines()]);

  const adders = /** @type {[Rule["kind"], Kind][]} */ (Object.entries(all))
    .filter(([, { offer }]) => offer)
    .map(([kind, { offer, start }]) => button(offer, () => add({ kind, ...start?.() }), { value: kind, class: "adder" }));
  const isUsual = (/** @type {HTMLButtonElement} */ adder) => job().rules.includes(adder.value);
  byId("usual-kinds").replaceChildren(...adders.filter(isUsual));
  byId("other-kinds").replaceChildren(...adders.filter(adder => !isUsual(adder)));
}

watch(topic => topic === undefined && show());
