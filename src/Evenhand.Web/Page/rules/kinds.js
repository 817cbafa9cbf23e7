// Each kind of further rule: how it is offered, how it starts, and its sentence.
/** @import { Rule } from "../types.js" */
/** @import { Controls } from "./controls.js" */
import { make, select } from "../dom.js";
import { draft, job, nouns } from "../model/draft.js";
import { friendColumns, friendsOf } from "../model/friends.js";
import { hasDays, hasSizes, tagNames, WEEKEND } from "../model/tags.js";
import { capital, count, list } from "../words.js";

/**
 * @typedef {object} Kind
 * @property {string} offer Empty where it is of no use.
 * @property {() => Partial<Rule>} [start]
 * @property {(controls: Controls) => (Node | string)[]} sentence
 * @property {boolean} [canBend]
 */

/** @param {boolean} isByDay Otherwise it goes by another fact, such as the course of a section. */
function fittingTag(isByDay) {
  const tags = tagNames(draft, "items");
  const fitting = tags.find(tag => (isByDay ? /^day$/i.test(tag) : !/^(day|week|weekday|weekend)$/i.test(tag)));
  return { tag: fitting ?? tags[0] ?? "day" };
}

const inHours = () => (hasSizes(draft) || draft.items.some(item => item.times) ? { measure: "size" } : {});

/** @param {Controls} the */
const group = the => [the.some("people", capital(nouns().people)), ...the.optionalTag("people", "as one group", "with the same ")];

/** @param {Controls} the */
const range = the => [the.number("min", "0"), " to ", the.number("max", "any"), " "];

/** @returns {Record<Rule["kind"], Kind>} */
export function kinds() {
  const { item, items, people } = nouns();
  return {
    together: { offer: `Keep ${people} together`, sentence: the => [...group(the), ` get the same ${items}.`] },
    friends: {
      offer: friendColumns(draft.people).length > 0 ? "Keep the friends in a column together" : "",
      start: () => ({ tag: friendColumns(draft.people)[0], isMutual: true }),
      sentence: friends,
    },
    apart: { offer: `Keep ${people} apart`, sentence: the => [...group(the), ` never share a ${item}.`], canBend: true },
    spread: { offer: `Spread ${people} evenly`, sentence: the => [...group(the), ` are spread evenly over the ${items}.`] },
    placed: { offer: `Give someone a certain ${item}`, sentence: the => [the.some("people"), " must get ", the.some("items"), "."] },
    linked: {
      offer: `Keep ${items} together`,
      sentence: the => [
        "Whoever gets one of ",
        the.some("items", `the ${items}`),
        ...the.optionalTag("items", "as one set", "with the same "),
        " gets them all.",
      ],
    },
    onePer: {
      offer: `One ${item} a day, or of a kind`,
      start: () => fittingTag(job().view === "calendar"),
      sentence: the => [`Nobody gets two ${items} with the same `, the.tag(), "."],
      canBend: true,
    },
    even: {
      offer: "Even weekends, nights or hours",
      start: () => (hasDays(draft) && !draft.rules.some(rule => rule.kind === "even") ? { itemsWith: [WEEKEND] } : inHours()),
      sentence: even,
    },
    total: {
      offer: `At most so many hours, or of some ${items}`,
      start: inHours,
      sentence: the => [
        "Each of ",
        the.some("people"),
        " gets ",
        ...range(the),
        the.measure(items),
        " of ",
        the.some("items"),
        ...the.optionalTag("items", "in all", "per "),
        ".",
      ],
      canBend: true,
    },
    rest: {
      offer: "Hours of rest",
      sentence: the => ["Everyone has at least ", the.number("min"), ` hours of rest between two ${items}.`],
      canBend: true,
    },
    notRunning: {
      offer: "At most so many days running",
      start: () => fittingTag(true),
      sentence: the => [
        "Nobody gets ",
        the.some("items", `any ${items}`),
        " on more than ",
        the.number("max"),
        " ",
        the.tag(),
        " running.",
      ],
      canBend: true,
    },
    gap: {
      offer: "Free days in between",
      start: () => fittingTag(true),
      sentence: the => ["Everyone has at least ", the.number("min"), " free ", the.tag(), " between two ", the.some("items", items), "."],
      canBend: true,
    },
    eachNeeds: {
      offer: `Every ${item} needs one of certain ${people}`,
      sentence: the => [
        `Every ${item} has at least `,
        the.number("min"),
        " of ",
        the.some("people", `the ${people}`),
        ...the.optionalTag("people", "as one group", "of each "),
        ".",
      ],
      canBend: true,
    },
    maxPer: {
      offer: "At most so many per supervisor, or other group",
      start: () => fittingTag(false),
      sentence: the => ["At most ", the.number("max"), ` ${people} in all go to each `, the.tag(), "."],
      canBend: true,
    },
    limit: { offer: "Any other limit", sentence: limit, canBend: true },
  };
}

/** @param {Controls} the */
function friends(the) {
  const { pairs, unknown } = friendsOf(draft.people, the.rule);
  /** @type {[string, string][]} */
  const ways = [
    ["true", "if they name each other"],
    ["false", "even if only one names the other"],
  ];
  const doubt = unknown.length > 0 ? ` It is not clear who is meant by ${list(unknown)}.` : "";
  return [
    `Friends in “${the.rule.tag}” stay together `,
    select(ways, `${the.rule.isMutual}`, { "aria-label": `Which friends ${the.of}` }, value => the.set({ isMutual: value === "true" })),
    " ",
    make("span", { class: doubt ? "missing" : "muted" }, `${count(pairs.length, "pair", "pairs")}.${doubt}`),
  ];
}

/**
 * Items that are chosen by name have no word for their sum, which results show and next time carries over.
 * @param {Controls} the
 */
function even(the) {
  const { measure = "count", items, name } = the.rule;
  return [
    "Everyone gets nearly the same ",
    the.measure("number"),
    " of ",
    the.some("items"),
    ...(items || name ? [", called ", the.name(), ","] : []),
    ...the.optionalTag("items", "overall", "for each "),
    ...(measure === "count" ? [] : [", give or take ", the.number("within", "auto")]),
    ".",
  ];
}

/** @param {Controls} the */
function limit(the) {
  const { item, items, person } = nouns();
  /** @type {[string, string][]} */
  const scopes = [
    ["agent", `per ${person}`],
    ["item", `per ${item}`],
    ["all", "together"],
  ];
  return [
    the.some("people"),
    the.rule.people?.length === 1 ? " gets " : " get ",
    ...(the.rule.even ? ["nearly the same "] : range(the)),
    the.measure(the.rule.even ? "number" : items),
    " of ",
    the.some("items"),
    ", counted ",
    the.choice("per", scopes, "Scope"),
    the.rule.start ? ", with what they have done already. " : ". ",
    make("span", { class: "muted" }, the.rule.name ?? ""),
  ];
}
