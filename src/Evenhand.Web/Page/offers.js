// Questions that the division itself raises. Each stays in view until it is answered or no longer applies.
/** @import { Person } from "./types.js" */
import { button, byId, make, select } from "./dom.js";
import { change, changeOne, draft, nouns, watch } from "./model/draft.js";
import { friendColumns } from "./model/friends.js";
import { likeliestMatches, withPeopleMerged } from "./model/people.js";

const MOST_SHOWN = 3;

/** @param {Person} person */
function sameAsListed(person) {
  const others = likeliestMatches(person, draft.people);
  const choices = others.map(({ id, name }) => /** @type {[number, string]} */ ([id, name]));
  const choice = select(choices, undefined, { "aria-label": `Who ${person.name} is` }, () => {});
  const keep = () =>
    changeOne("people", draft.people.indexOf(draft.people.find(each => each.id === person.id) ?? person), { joined: "confirmed" });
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

watch(topic => {
  if (topic !== undefined) return;
  const unlisted = draft.people.length > 1 ? draft.people.filter(person => person.joined === "unconfirmed") : [];
  const columns = friendColumns(draft.people).filter(tag => !draft.offeredColumns?.includes(tag));
  const offers = [...unlisted.slice(0, MOST_SHOWN).map(sameAsListed), ...columns.map(keepFriends)];
  byId("offers").replaceChildren(...offers.map(parts => make("div", { class: "caution message" }, ...parts)));
});
