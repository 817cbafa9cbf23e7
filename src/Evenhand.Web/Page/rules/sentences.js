// The further rules, each as a sentence with its controls in it.
/** @import { Rule, Side } from "../types.js" */
import { button, byId, findAll, make, numberIn, refill, select } from "../dom.js";
import { change, draft, job, nouns, watch } from "../model/draft.js";
import { friendColumns, friendsOf } from "../model/friends.js";
import { tagNames } from "../model/limits.js";
import { count, list } from "../words.js";
import { pick } from "./picker.js";

const FIRST_SHOWN = 30;
let showsAll = false;

/** @returns {[Rule["kind"], string][]} */
function kinds() {
  const { item, items, people } = nouns();
  return [
    ["together", `Keep ${people} together`],
    ...(friendColumns(draft.people).length > 0
      ? [/** @type {[Rule["kind"], string]} */ (["friends", "Keep the friends in a column together"])]
      : []),
    ["apart", `Keep ${people} apart`],
    ["placed", `Give someone a certain ${item}`],
    ["onePer", `One ${item} a day, or of a kind`],
    ["notRunning", "No two days running"],
    ["eachNeeds", `Every ${item} needs one of certain ${people}`],
    ["maxPer", `At most so many per supervisor, or other group of ${items}`],
    ["limit", "Any other limit"],
  ];
}

/**
 * @param {Rule} rule
 * @param {number} index
 * @returns {(Node | string)[]}
 */
function sentence(rule, index) {
  const { item, items, person, people } = nouns();
  const of = `of rule ${index + 1}`;
  const set = (/** @type {Partial<Rule>} */ changes, /** @type {string | undefined} */ topic = undefined) =>
    change({ rules: draft.rules.with(index, { ...draft.rules[index], ...changes }) }, topic);

  /** @param {Side} side */
  function some(side) {
    const chosen = rule[side];
    const names = draft[side].filter(entry => chosen?.includes(entry.id)).map(entry => entry.name);
    const text = names.length > 0 ? list(names, 5) : rule.kind === "limit" && !chosen ? `all ${nouns()[side]}` : `choose ${nouns()[side]}…`;
    return button(text, () => pick(side, chosen ?? [], ids => set({ [side]: ids.length > 0 ? ids : undefined })), {
      class: "blank",
      "aria-label": `${text}, ${of}`,
    });
  }

  /**
   * @param {"min" | "max"} key
   * @param {string} placeholder
   */
  function number(key, placeholder) {
    const input = make("input", {
      type: "number",
      min: 0,
      step: "any",
      value: rule[key],
      placeholder,
      "aria-label": `${key === "min" ? "Least" : "Most"} ${of}`,
    });
    input.addEventListener("input", () => set({ [key]: numberIn(input) }, `${key} ${of}`));
    return input;
  }

  const choice = (/** @type {"tag" | "per" | "measure"} */ key, /** @type {[string, string][]} */ choices, /** @type {string} */ label) =>
    select(choices, rule[key], { "aria-label": `${label} ${of}` }, value => set({ [key]: value }));
  const tags = tagNames(draft.items);
  const tag = () =>
    tags.includes(rule.tag ?? "")
      ? choice(
          "tag",
          tags.map(name => [name, name]),
          "Grouping",
        )
      : make("span", { class: "missing" }, `(first give the ${items} times, or a fact such as “day: Mon”)`);
  switch (rule.kind) {
    case "together":
      return [some("people"), ` get the same ${items}.`];
    case "friends": {
      const { pairs, unknown } = friendsOf(draft.people, rule);
      /** @type {[string, string][]} */
      const ways = [
        ["true", "if they name each other"],
        ["false", "even if only one names the other"],
      ];
      const doubt = unknown.length > 0 ? ` It is not clear who is meant by ${list(unknown)}.` : "";
      return [
        `Friends in “${rule.tag}” stay together `,
        select(ways, `${rule.isMutual}`, { "aria-label": `Which friends ${of}` }, value => set({ isMutual: value === "true" })),
        " ",
        make("span", { class: doubt ? "missing" : "muted" }, `${count(pairs.length, "pair", "pairs")}.${doubt}`),
      ];
    }
    case "apart":
      return [some("people"), ` never share a ${item}.`];
    case "placed":
      return [some("people"), " must get ", some("items"), "."];
    case "onePer":
      return [`Nobody gets two ${items} with the same `, tag(), "."];
    case "notRunning":
      return [`Nobody gets ${items} on one `, tag(), " and the next."];
    case "eachNeeds":
      return [`Every ${item} has at least `, number("min", "1"), " of ", some("people"), "."];
    case "maxPer":
      return ["At most ", number("max", "1"), ` ${people} in all go to each `, tag(), "."];
    default:
      return [
        some("people"),
        rule.people?.length === 1 ? " gets " : " get ",
        number("min", "0"),
        " to ",
        number("max", "any"),
        " ",
        choice(
          "measure",
          [
            ["count", items],
            ["size", "hours"],
          ],
          "Measure",
        ),
        " of ",
        some("items"),
        ", counted ",
        choice(
          "per",
          [
            ["agent", `per ${person}`],
            ["item", `per ${item}`],
            ["all", "together"],
          ],
          "Scope",
        ),
        ". ",
        make("span", { class: "muted" }, rule.name ?? ""),
      ];
  }
}

/** @param {Rule["kind"]} kind */
function add(kind) {
  showsAll = true;
  change({ rules: [...draft.rules, newRule(kind)] });
  findAll("li > span :is(button, select, input)", byId("sentences"))
    .find(control => control.ariaLabel?.endsWith(`of rule ${draft.rules.length}`))
    ?.focus();
}

/**
 * @param {Rule["kind"]} kind
 * @returns {Rule}
 */
function newRule(kind) {
  if (kind === "friends") return { kind, tag: friendColumns(draft.people)[0], isMutual: true };
  return kind === "onePer" || kind === "notRunning" || kind === "maxPer" ? { kind, tag: fittingTag(kind) } : { kind };
}

/**
 * A job that counts days running goes by days, and any other by another fact, such as the course of a section.
 * @param {Rule["kind"]} kind
 */
function fittingTag(kind) {
  const tags = tagNames(draft.items);
  const isByDay = kind === "notRunning" || (kind === "onePer" && job().rules.includes("notRunning"));
  return tags.find(tag => (tag.toLowerCase() === "day") === isByDay) ?? tags[0] ?? "day";
}

function show() {
  const shown = showsAll ? draft.rules : draft.rules.slice(0, FIRST_SHOWN);
  const lines = shown.map((rule, index) =>
    make(
      "li",
      {},
      make("span", {}, ...sentence(rule, index)),
      button("Remove", () => change({ rules: draft.rules.toSpliced(index, 1) }), {
        class: "quiet",
        "aria-label": `Remove rule ${index + 1}`,
      }),
    ),
  );
  const showAll = () => {
    showsAll = true;
    show();
  };
  if (shown.length < draft.rules.length)
    lines.push(make("li", {}, button(`Show all ${draft.rules.length} rules`, showAll, { class: "quiet" })));
  if (draft.keep)
    lines.push(
      make(
        "li",
        {},
        "As little as possible is taken from the earlier division in the file.",
        button("Remove", () => change({ keep: undefined }), { class: "quiet" }),
      ),
    );
  refill(byId("sentences"), lines);
  const adders = kinds().map(([kind, text]) => button(text, () => add(kind), { value: kind, class: "adder" }));
  const isUsual = (/** @type {HTMLButtonElement} */ adder) => job().rules.includes(adder.value);
  byId("usual-kinds").replaceChildren(...adders.filter(isUsual));
  byId("other-kinds").replaceChildren(...adders.filter(adder => !isUsual(adder)));
}

watch(topic => topic === undefined && show());
