// Questions that the division itself raises. Each stays in view until it is answered or no longer applies.
/** @import { Person } from "./types.js" */
import { button, byId, make, reporting, select } from "./dom.js";
import { change, draft, nouns, watch } from "./model/draft.js";
import { friendColumns } from "./model/friends.js";
import { likeliestMatches, withPeopleMerged } from "./model/people.js";
import { ignoreHours, itemsNamingHours, readHours } from "./wishes/typed-times.js";

const MOST_SHOWN = 3;

/** @param {Person} person */
function sameAsListed(person) {
  const others = likeliestMatches(person, draft.people);
  const choices = others.map(({ id, name }) => /** @type {[number, string]} */ ([id, name]));
  const choice = select(choices, undefined, { "aria-label": `Who ${person.name} is` }, () => {});
  const confirmed = (/** @type {Person} */ each) =>
    each.id === person.id ? { ...each, joined: /** @type {const} */ ("confirmed") } : each;
  const keep = () => change({ people: draft.people.map(confirmed), revision: draft.revision });
  return [
    make("p", {}, `${person.name} replied, and is not on your list. Is that `, choice, "?"),
    button("Yes, merge them", () => change(withPeopleMerged(draft, person.id, Number(choice.value)))),
    button("No, someone new", keep),
  ];
}

/** @param {string} tag */
function keepFriends(tag) {
  const offered = { offeredColumns: [...(draft.offeredColumns ?? []), tag] };
  const add = (/** @type {boolean} */ isMutual) => change({ ...offered, rules: [...draft.rules, { kind: "friends", tag, isMutual }] });
  return [
    make("p", {}, `The column “${tag}” names other ${nouns().people}. Keep them together as friends?`),
    button("If they name each other", () => add(true)),
    button("Always", () => add(false)),
    button("No", () => change({ ...offered, revision: draft.revision })),
  ];
}

/** @param {string} example */
const useHours = example => [
  make("p", {}, `Are the hours in names like “${example}” times, so that nobody gets two ${nouns().items} that overlap?`),
  button("Yes, they are times", () => reporting("notice", readHours)),
  button("No, only names", ignoreHours),
];

watch(topic => {
  if (topic !== undefined) return;
  const unlisted = draft.people.length > 1 ? draft.people.filter(person => person.joined === "unconfirmed") : [];
  const columns = friendColumns(draft.people).filter(tag => !draft.offeredColumns?.includes(tag));
  const hours = itemsNamingHours()
    .slice(0, 1)
    .map(item => item.name);
  const offers = [...unlisted.slice(0, MOST_SHOWN).map(sameAsListed), ...columns.map(keepFriends), ...hours.map(useHours)];
  byId("offers").replaceChildren(...offers.map(parts => make("div", { class: "caution message" }, ...parts)));
});
