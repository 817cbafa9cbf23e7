// The link that asks everyone for their wishes. It always shows the list as it stands, or is not shown.
/** @import { Draft } from "../types.js" */
import { busyWith, byId, copy, find, numberIn, onClick, reporting } from "../dom.js";
import { change, draft, job, newToken, nouns, watch } from "../model/draft.js";
import { amountsOf } from "../model/numbers.js";
import { askForLastingStorage } from "../model/storage.js";
import { usualCopies } from "../model/to-instance.js";
import { addPending } from "../wishes/adding.js";
import { encode, LONGEST_LINK } from "./codec.js";

const MOST_NAMES_SENT = 300;
const LONG_LIST = 25;

const linkField = find("#list-link", HTMLTextAreaElement);
const namesBox = find("#sends-names", HTMLInputElement);
const budgetField = find("#budget", HTMLInputElement);
const rentField = find("#rent", HTMLInputElement);

const usualBudget = () => (draft.items.length > LONG_LIST ? 1000 : 100);
const listNow = () => ({ mode: draft.mode, items: draft.items.map(item => item.id) });

/** The same items in the same mode are the same list, so that a link sent twice is one link. */
const idOfListNow = () => Object.keys(draft.lists).find(id => JSON.stringify(draft.lists[id]) === JSON.stringify(listNow()));

/** Flatmates split the rent over the rooms, unless a room holds several. */
const splitsRent = () =>
  amountsOf(draft) === "money" && job().rules.includes("rent") && draft.items.every(item => (item.copies ?? usualCopies(draft)) === 1);

/** Burdens and bids have no budget. */
function budgetNow() {
  if (draft.mode !== "points") return undefined;
  if (splitsRent()) return draft.total;
  return amountsOf(draft) ? undefined : draft.budget || usualBudget();
}

/** @param {string} id */
function linkTo(id) {
  const { title, job, mode, items, people, sendsNames } = draft;
  return encode("list", {
    ...{ id, title, job, mode },
    items: items.map(item => item.name),
    people: sendsNames && people.length <= MOST_NAMES_SENT ? people.map(person => person.name) : [],
    times: items.some(item => item.times) ? items.map(item => item.times ?? "") : undefined,
    budget: budgetNow(),
    amounts: amountsOf(draft),
  });
}

async function makeLink() {
  if (!addPending()) return;
  if (draft.items.length === 0) throw new Error(`Add the ${nouns().items} first.`);
  const id = idOfListNow() ?? newToken();
  const link = await linkTo(id);
  if (link.length > LONGEST_LINK)
    throw new Error(`There are too many ${nouns().items} for one link. Collect the wishes with a form or a spreadsheet.`);
  change({ lists: { ...draft.lists, [id]: listNow() }, revision: draft.revision });
  askForLastingStorage();
  await showLink();
  await copy(linkField, byId("copy-link"));
}

async function showLink() {
  const [asked, id] = [draft, Object.keys(draft.lists).length > 0 ? idOfListNow() : undefined];
  const link = id ? await linkTo(id) : "";
  if (asked !== draft) return;
  if (linkField.value !== link) linkField.value = link;
  byId("link-made").hidden = !link;
  byId("make-link").hidden = Boolean(link);
  byId("list-changed").hidden = Boolean(link) || Object.keys(draft.lists).length === 0;
}

/**
 * @param {Partial<Draft>} changes
 * @param {string} [topic]
 */
const setOption = (changes, topic) => change({ ...changes, revision: draft.revision }, topic);

onClick("make-link", () => reporting("link-error", makeLink));
onClick("copy-link", () => copy(linkField, byId("copy-link")));
namesBox.addEventListener("change", () => setOption({ sendsNames: namesBox.checked }));
budgetField.addEventListener("input", () =>
  setOption({ budget: budgetField.validity.valid ? numberIn(budgetField) : undefined }, "budget"),
);
rentField.addEventListener("input", () => change({ total: numberIn(rentField) }, "rent"));
byId("only-here").hidden = !/^(localhost|127\.|\[::1\])/.test(location.hostname);

watch(topic => {
  busyWith(showLink);
  byId("rent-choice").hidden = !splitsRent();
  byId("budget-choice").hidden = draft.mode !== "points" || amountsOf(draft) !== undefined;
  if (topic !== "rent") rentField.value = `${draft.total ?? ""}`;
  if (topic !== undefined) return;
  namesBox.checked = Boolean(draft.sendsNames);
  byId("names-choice").hidden = draft.people.length === 0 || draft.people.length > MOST_NAMES_SENT;
  budgetField.value = `${draft.budget ?? ""}`;
  budgetField.placeholder = `${usualBudget()}`;
});
